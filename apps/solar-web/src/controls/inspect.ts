import { type App, system } from '@orrery/app';
import type { Inspector } from '@orrery/inspector';
import { element } from '../element.js';
import { noInspector } from '../errors.js';
import { Playback, Present } from '../playback/plugin.js';
import { every } from './every.js';

/** Connects the button that opens the inspector. Its code is fetched at the first click. */
export function addInspectButton(app: App): void {
  const button = element('#inspect');
  // The picture and the controls stay above the panel, which the user can resize and close.
  const observer = new ResizeObserver(([panel]) => {
    const covered = panel!.target.getBoundingClientRect().height;
    element('#uncovered').style.setProperty('--covered', `${covered}px`);
    button.setAttribute('aria-expanded', String(covered > 0));
  });
  const watchPanel = (): void => observer.observe(element('.dock', element('orrery-inspector').shadowRoot!));
  let inspector: Promise<Inspector> | undefined;
  button.addEventListener('click', () => {
    inspector ??= install(app);
    app.track(inspector.then((it) => (it.isOpen ? it.close() : it.open().then(watchPanel))));
  });
}

async function install(app: App): Promise<Inspector> {
  const { Inspector, inspectorPlugin } = await import('@orrery/inspector').catch((cause: unknown) => {
    throw noInspector(cause);
  });
  const inspector = app.addPlugins(inspectorPlugin({ button: false, hotkey: false })).resource(Inspector);
  const isDue = every(250);
  // The inspector can edit a paused world, and tells nobody.
  const assumeEdits = system('assumeEdits', { playback: Playback }, ({ playback }) => {
    if (inspector.isOpen && app.paused && isDue(app)) playback.revision++;
  });
  app.addSystems(Present, assumeEdits);
  return inspector;
}
