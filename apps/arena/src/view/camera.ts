// Fits the canvas to the window, and keeps the local ship in view.
import { system, Time } from '@orrery/app';
import { key } from '@orrery/containers';
import { query } from '@orrery/ecs';
import { LocalPlayer } from '../controls/pad.js';
import { EDGE, Position, Previous, Ship } from '../simulation/components.js';
import { Game } from '../simulation/match.js';

export const Pen = key<CanvasRenderingContext2D>('Pen');

/** The point in the middle of the canvas, and by how many units it shakes. */
export const Camera = key('Camera', () => ({ x: 0, y: 0, shake: 0 }));

/** Whatever its shape, a window shows as much of the arena as a square of this side. */
const VIEW = 1120;
/** How far the camera looks past the walls. */
const MARGIN = 150;

const calm = matchMedia('(prefers-reduced-motion: reduce)');

/** Where something is in this frame, which falls between two steps. */
export const blend = (previous: number, current: number, time: Time): number =>
  previous + (current - previous) * time.fraction;

/** Clears the canvas, and leaves the pen in the arena's coordinates. */
export const aimCamera = system(
  'aimCamera',
  {
    ships: query({ ship: Ship, pos: Position, previous: Previous }),
    player: LocalPlayer,
    game: Game,
    camera: Camera,
    pen: Pen,
    time: Time,
  },
  ({ ships, player, game, camera, pen, time }) => {
    const { canvas } = pen;
    const density = Math.min(devicePixelRatio, 2);
    const width = Math.max(Math.round(canvas.clientWidth * density), 1);
    const height = Math.max(Math.round(canvas.clientHeight * density), 1);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const zoom = Math.sqrt(width * height) / VIEW;

    const ease = 1 - Math.exp(-7 * time.realDelta);
    for (const { ship, pos, previous } of ships) {
      if (ship.player !== player) continue;
      camera.x += (follow(blend(previous.x, pos.x, time), EDGE.x, width / 2 / zoom) - camera.x) * ease;
      camera.y += (follow(blend(previous.y, pos.y, time), EDGE.y, height / 2 / zoom) - camera.y) * ease;
    }
    if (game.current !== 'playing')
      Object.assign(camera, { x: camera.x * (1 - ease), y: camera.y * (1 - ease) });
    camera.shake *= 1 - ease;
    const jolt = (): number => (calm.matches ? 0 : camera.shake * (2 * Math.random() - 1));

    pen.reset();
    pen.setTransform(zoom, 0, 0, zoom, width / 2, height / 2);
    pen.translate(jolt() - camera.x, jolt() - camera.y);
    pen.globalCompositeOperation = 'lighter';
    pen.lineCap = 'round';
  },
);

/** On one axis: the camera reaches the wall as the ship does. */
function follow(ship: number, edge: number, halfView: number): number {
  return (ship / edge) * Math.max(edge + MARGIN - halfView, 0);
}
