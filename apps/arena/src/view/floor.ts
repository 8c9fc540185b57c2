// The stars, the walls, and a grid that shock waves bend.
import { system } from '@orrery/app';
import { EDGE } from '../simulation/components.js';
import { between } from '../simulation/luck.js';
import { Camera, Pen } from './camera.js';
import { Effects, radiusOf, type Wave } from './effects.js';

const CELL = 40;
const COLUMNS = (2 * EDGE.x) / CELL;
const ROWS = (2 * EDGE.y) / CELL;
/** How far to each side of a wave's front the grid gives way. */
const SWELL = 70;

const sky = { state: 7 };
const STARS = Array.from({ length: 420 }, () => ({
  x: between(sky, -1300, 1300),
  y: between(sky, -1000, 1000),
  nearness: between(sky, 0.3, 0.85) ** 2,
}));

function bend(column: number, row: number, waves: readonly Wave[]): [x: number, y: number] {
  let [x, y] = [column * CELL - EDGE.x, row * CELL - EDGE.y];
  if (column % COLUMNS === 0 || row % ROWS === 0) return [x, y];
  for (const wave of waves) {
    const [dx, dy] = [x - wave.x, y - wave.y];
    const distance = Math.sqrt(dx * dx + dy * dy) + 1;
    const closeness = 1 - Math.abs(distance - radiusOf(wave)) / SWELL;
    if (closeness <= 0) continue;
    const push = (closeness * closeness * wave.left * Math.min(wave.reach / 6, 34)) / distance;
    x += dx * push;
    y += dy * push;
  }
  return [x, y];
}

export const drawFloor = system(
  'drawFloor',
  { effects: Effects, camera: Camera, pen: Pen },
  ({ effects, camera, pen }) => {
    pen.fillStyle = '#cfd8ff';
    for (const { x, y, nearness } of STARS) {
      pen.globalAlpha = 0.15 + nearness;
      const size = 1 + 2.2 * nearness;
      pen.fillRect(x + camera.x * (1 - nearness), y + camera.y * (1 - nearness), size, size);
    }

    const [fine, bold] = [new Path2D(), new Path2D()];
    const points = Array.from({ length: ROWS + 1 }, (_, row) =>
      Array.from({ length: COLUMNS + 1 }, (_, column) => bend(column, row, effects.waves)),
    );
    const trace = (index: number, line: readonly [number, number][]): void => {
      const path = index % 4 ? fine : bold;
      path.moveTo(...line[0]!);
      for (const point of line) path.lineTo(...point);
    };
    for (let row = 1; row < ROWS; row++) trace(row, points[row]!);
    for (let column = 1; column < COLUMNS; column++)
      trace(
        column,
        points.map((line) => line[column]!),
      );
    pen.strokeStyle = '#5560ff';
    pen.lineWidth = 1 / pen.getTransform().a;
    pen.globalAlpha = 0.17;
    pen.stroke(fine);
    pen.globalAlpha = 0.34;
    pen.stroke(bold);

    for (const wave of effects.waves) {
      const light = pen.createRadialGradient(wave.x, wave.y, 0, wave.x, wave.y, wave.reach);
      light.addColorStop(0, wave.colour);
      light.addColorStop(0.3, `${wave.colour}50`);
      light.addColorStop(1, `${wave.colour}00`);
      pen.fillStyle = light;
      pen.globalAlpha = 0.55 * wave.left ** 3;
      pen.fillRect(wave.x - wave.reach, wave.y - wave.reach, 2 * wave.reach, 2 * wave.reach);
    }

    pen.strokeStyle = '#6f7dff';
    for (const width of [22, 9, 2.5]) {
      pen.lineWidth = width;
      pen.globalAlpha = 2 / width;
      pen.strokeRect(-EDGE.x, -EDGE.y, 2 * EDGE.x, 2 * EDGE.y);
    }
  },
);
