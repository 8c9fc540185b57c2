import type { Camera } from './camera.js';

const RADIANS_PER_PIXEL = 0.005;

/** The pixels in a unit of each `WheelEvent.deltaMode`: a pixel, a line and a page. */
const WHEEL_PIXELS = [1, 30, 300];

/** Lets a drag turn the camera, the wheel or a pinch zoom it, and a double click reset it. */
export function listenForGestures(canvas: HTMLElement, camera: Camera): void {
  const pointers = new Map<number, PointerEvent>();
  const apart = (a: PointerEvent, b: PointerEvent): number =>
    Math.max(Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY), 1);

  canvas.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  });
  canvas.addEventListener('pointermove', (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    pointers.set(event.pointerId, event);
    const other = [...pointers.values()].find((pointer) => pointer !== event);
    if (other) camera.zoomBy(apart(event, other) / apart(before, other));
    else {
      const [right, down] = [event.clientX - before.clientX, event.clientY - before.clientY];
      camera.turn(right * RADIANS_PER_PIXEL, down * RADIANS_PER_PIXEL);
    }
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    canvas.addEventListener(type, ({ pointerId }) => pointers.delete(pointerId));
  }
  canvas.addEventListener('dblclick', () => camera.reset());
  canvas.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      // A pinch on a touchpad arrives as small turns of the wheel with Ctrl held.
      const rate = event.ctrlKey ? 0.01 : 0.0015;
      camera.zoomBy(Math.exp(-event.deltaY * WHEEL_PIXELS[event.deltaMode]! * rate));
    },
    { passive: false },
  );
}
