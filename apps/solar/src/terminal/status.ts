import type { App } from '@orrery/app';
import { World } from '@orrery/ecs';
import { Progress, type Results } from '../run.js';
import { allAsteroids, Clock, Losses } from '../simulation.js';
import type { Paint } from './canvas.js';

const ACCENT = 215;
const MUTED = 244;
const FAINT = 238;

/** With commas between the thousands. */
function count(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

function describeAsteroids(app: App): string {
  const { hit, escaped } = app.resource(Losses);
  const left = app.resource(World).query(allAsteroids).count;
  return `${count(left)} left, ${count(hit)} hit a body, ${count(escaped)} escaped`;
}

/** The progress bar, and the line below it. */
export function drawProgress(app: App, columns: number, paint: Paint): string[] {
  const { done, total, ms } = app.resource(Progress);
  const figures = ` ${count(done).padStart(count(total).length)}/${count(total)} ${(ms / done).toFixed(1).padStart(5)} ms/step`;
  const width = Math.max(columns - figures.length, 0);
  const filled = Math.round(width * Math.min(done / total, 1));
  return [
    paint(ACCENT, '━'.repeat(filled)) + paint(FAINT, '─'.repeat(width - filled)) + figures,
    `${paint(MUTED, 'Asteroids')}  ${describeAsteroids(app)}`,
  ];
}

/** What is printed below the last picture. */
export function drawSummary(app: App, results: Results, paint: Paint): string[] {
  const { energyStart, energyEnd, checksum, backend, threads, msPerStep } = results;
  const { dt, elapsed } = app.resource(Clock);
  const engine = `${backend === 'simd' ? 'SIMD' : 'JavaScript'} on ${threads} thread${threads > 1 ? 's' : ''}`;
  return Object.entries({
    Steps: `${count(app.resource(Progress).done)} of length ${dt}, to time ${Number(elapsed.toPrecision(9))}`,
    Energy: `${energyStart.toFixed(9)} → ${energyEnd.toFixed(9)}`,
    Asteroids: describeAsteroids(app),
    Checksum: checksum,
    Speed: `${msPerStep.toFixed(2)} ms/step, ${engine}`,
  }).map(([name, text]) => paint(MUTED, name.padEnd(11)) + text);
}
