import { type App, definePlugin, Stage, system, Time } from '@orrery/app';
import { FULL_TILT, Inputs } from '../simulation/inputs.js';
import { Game, Step } from '../simulation/match.js';
import { isHeld, listenToKeys } from './keyboard.js';
import { LocalPlayer, Pad } from './pad.js';
import { listenToTouches } from './touch.js';

const readPad = system(
  'readPad',
  { pad: Pad, player: LocalPlayer, inputs: Inputs },
  ({ pad, player, inputs }) => {
    const x = pad.stick?.x ?? Number(isHeld(pad, 'right')) - Number(isHeld(pad, 'left'));
    const y = pad.stick?.y ?? Number(isHeld(pad, 'down')) - Number(isHeld(pad, 'up'));
    const dash = pad.dash || isHeld(pad, 'dash');
    inputs[player] = { x: Math.round(x * FULL_TILT), y: Math.round(y * FULL_TILT), dash };
    pad.dash = false;
  },
  { inSet: Step.input },
);

function pauseIfHidden(app: App): void {
  if (document.hidden && app.resource(Game).current === 'playing') app.resource(Time).paused = true;
}

/** Turns keys and touches into the local player's input for each step. */
export const controlsPlugin = definePlugin({
  name: 'controls',
  build(app, { canvas, canPause }: { readonly canvas: HTMLCanvasElement; readonly canPause: boolean }) {
    app.initResources(Pad, LocalPlayer).addSystems(Stage.FixedUpdate, readPad);
    // A hook's signal aborts when its plugin is reloaded, which takes these listeners away.
    app.onStartup((_, signal) => {
      listenToKeys(app, signal, { canPause });
      listenToTouches(app, canvas, signal);
      if (canPause) document.addEventListener('visibilitychange', () => pauseIfHidden(app), { signal });
    });
  },
});
