import { type App, Time } from '@orrery/app';
import { Game } from '../simulation/match.js';
import { Pad } from './pad.js';

/** By their place, so that WASD is ZQSD on a French keyboard. */
const KEYS = {
  left: ['ArrowLeft', 'KeyA'],
  right: ['ArrowRight', 'KeyD'],
  up: ['ArrowUp', 'KeyW'],
  down: ['ArrowDown', 'KeyS'],
  dash: ['Space'],
  pause: ['Escape', 'KeyP'],
};

/** Whether a key for that action is down. */
export function isHeld({ held }: Pad, action: keyof typeof KEYS): boolean {
  return KEYS[action].some((code) => held.includes(code));
}

export function listenToKeys(
  app: App,
  signal: AbortSignal,
  { canPause }: { readonly canPause: boolean },
): void {
  const press = (event: KeyboardEvent): void => {
    const { code, repeat } = event;
    if (!isForGame(event) || app.resource(Game).current !== 'playing') return;
    const [pad, time] = [app.resource(Pad), app.resource(Time)];
    if (canPause && KEYS.pause.includes(code) && !repeat) time.paused = !time.paused;
    // While it is paused, the keys work the buttons.
    if (time.paused) return;
    event.preventDefault();
    if (!pad.held.includes(code)) pad.held.push(code);
    pad.dash ||= KEYS.dash.includes(code);
  };
  const release = (event: KeyboardEvent): void => {
    const pad = app.resource(Pad);
    // A Space that went down to dash must not press the button of a screen that has come up since.
    if (pad.held.includes(event.code)) event.preventDefault();
    pad.held = pad.held.filter((code) => code !== event.code);
  };
  addEventListener('keydown', press, { signal });
  addEventListener('keyup', release, { signal });
  // A window without the focus hears no key come up.
  addEventListener('blur', () => app.resource(Pad).held.splice(0), { signal });
}

/** The browser's shortcuts are not, nor is typing in the inspector. */
function isForGame(event: KeyboardEvent): boolean {
  if (event.ctrlKey || event.metaKey || event.altKey) return false;
  if (event.composedPath()[0] instanceof HTMLInputElement) return false;
  return Object.values(KEYS).some((codes) => codes.includes(event.code));
}
