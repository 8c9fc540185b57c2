import { App, definePlugin, system } from '@orrery/app';
import { lossesPlugin } from '@orrery/solar/simulation';
import { element } from '../element.js';
import { Present, stepOnce } from '../playback/plugin.js';
import { viewPlugin } from '../view/plugin.js';
import { addEngineSwitch } from './engine-switch.js';
import { addFigures } from './figures.js';
import { addFiles } from './files.js';
import { addInspectButton } from './inspect.js';
import { listenForKeys } from './keyboard.js';
import { addSliders } from './sliders.js';

// It reads the app, since the keyboard, the inspector and a failure pause it too.
const showPause = system('showPause', { app: App }, ({ app }) => {
  const [button, label] = [element('#pause'), app.paused ? 'Play' : 'Pause'];
  if (button.title === label) return;
  button.title = label;
  button.setAttribute('aria-label', label);
});

/** Connects the page's controls and figures to the app. */
export const controlsPlugin = definePlugin({
  name: 'controls',
  requires: [viewPlugin, lossesPlugin],
  build(app, { seed }: { readonly seed: number }) {
    element('#pause').addEventListener('click', () => {
      app.paused = !app.paused;
    });
    element('#step').addEventListener('click', () => stepOnce(app));
    app.addSystems(Present, showPause);

    const { speed, showCount } = addSliders(app, seed);
    addEngineSwitch(app);
    addFigures(app);
    addFiles(app, showCount);
    addInspectButton(app);
    listenForKeys(app, speed);
  },
});
