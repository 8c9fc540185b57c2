import type { App } from '@orrery/app';
import { Pad, STICK_REACH } from './pad.js';

/** The first finger, or the mouse, is a stick wherever it comes down. A second finger dashes. */
export function listenToTouches(app: App, canvas: HTMLCanvasElement, signal: AbortSignal): void {
  const press = ({ pointerId, clientX, clientY, button }: PointerEvent): void => {
    if (button !== 0) return;
    const pad = app.resource(Pad);
    if (pad.stick) pad.dash = true;
    else pad.stick = { pointer: pointerId, left: clientX, top: clientY, x: 0, y: 0 };
  };
  const drag = ({ pointerId, clientX, clientY }: PointerEvent): void => {
    const { stick } = app.resource(Pad);
    if (stick?.pointer !== pointerId) return;
    const reach = Math.max(Math.hypot(clientX - stick.left, clientY - stick.top), STICK_REACH);
    stick.x = (clientX - stick.left) / reach;
    stick.y = (clientY - stick.top) / reach;
    // The base follows a finger that goes past the rim, so that turning back is never a long way.
    stick.left = clientX - stick.x * STICK_REACH;
    stick.top = clientY - stick.y * STICK_REACH;
  };
  const lift = ({ pointerId }: PointerEvent): void => {
    const pad = app.resource(Pad);
    if (pad.stick?.pointer === pointerId) pad.stick = undefined;
  };
  canvas.addEventListener('pointerdown', press, { signal });
  addEventListener('pointermove', drag, { signal });
  addEventListener('pointerup', lift, { signal });
  addEventListener('pointercancel', lift, { signal });
}
