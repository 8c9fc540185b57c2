import type { App } from '@orrery/app';
import { ENGINES, Engines } from '../playback/engines.js';
import { stepOnce } from '../playback/plugin.js';
import { Camera } from '../view/camera.js';
import { dismissNotice } from './notice.js';
import type { Slider } from './slider.js';

const TURN = 0.1;
const ZOOM = 1.25;

/** Gives every control a key. A focused control keeps the keys that it has a use for. */
export function listenForKeys(app: App, speed: Slider): void {
  const camera = app.resource(Camera);
  const actions = new Map<string, () => void>([
    [' ', () => (app.paused = !app.paused)],
    ['.', () => stepOnce(app)],
    ['[', () => speed.nudge(-1)],
    [']', () => speed.nudge(1)],
    ['+', () => camera.zoomBy(ZOOM)],
    ['=', () => camera.zoomBy(ZOOM)],
    ['-', () => camera.zoomBy(1 / ZOOM)],
    ['0', () => camera.reset()],
    ['ArrowLeft', () => camera.turn(-TURN, 0)],
    ['ArrowRight', () => camera.turn(TURN, 0)],
    ['ArrowUp', () => camera.turn(0, TURN)],
    ['ArrowDown', () => camera.turn(0, -TURN)],
    ['Escape', dismissNotice],
  ]);
  for (const [i, engine] of ENGINES.entries()) {
    actions.set(String(i + 1), () => app.track(app.resource(Engines).use(engine)));
  }

  addEventListener('keydown', (event) => {
    const { key, target } = event;
    const action = actions.get(key);
    // Some layouts type brackets with AltGr, which reads as Ctrl and Alt together.
    const modified = event.metaKey || (event.ctrlKey && !event.altKey) || (event.altKey && key.length > 1);
    const taken =
      (key === ' ' && target instanceof HTMLButtonElement) ||
      (key.startsWith('Arrow') && target instanceof HTMLInputElement);
    if (!action || modified || taken) return;
    event.preventDefault();
    action();
  });
}
