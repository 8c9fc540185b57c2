import { Compute, kernel, reduce, workerSystem } from '@orrery/compute';
import { component, mut, query, World } from '@orrery/ecs';
import { sign } from './sign.ts';
import signUrl from './sign.ts?worker&url';

const Cell = component('Cell', { angle: 'f32', worker: 'i32' });
const cells = query({ cell: mut(Cell) });
const turn = kernel('turn', cells, {}, ({ cell }) => {
  cell.angle = cell.angle.add(1).sin();
  return { sum: reduce.sum(cell.angle), signed: reduce.sum(cell.worker) };
});
const signing = workerSystem('sign', cells, { fail: 'bool' }, sign, {
  module: new URL(signUrl, import.meta.url),
});

/** Repeats until a worker has taken part, which a run does not wait for. */
function until(done) {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; ) if (done()) return true;
  return false;
}

async function explore() {
  const world = new World();
  const compute = new Compute(world, { threads: 2 });
  await compute.prepare(turn, signing);
  world.spawnMany(100_000, Cell);
  const report = { backend: compute.backend, threads: compute.threads };
  for (let i = 0; i < 5; i++) report.sum = compute.run(turn).sum;
  compute.run(signing, { fail: false });
  if (compute.threads > 1) {
    report.signed = until(() => compute.run(signing, { fail: false }) ?? compute.run(turn).signed > 0);
    try {
      until(() => compute.run(signing, { fail: true }));
    } catch (error) {
      report.failure = `${error.code} ${error.cause}`;
    }
  }
  await compute.close();
  return report;
}

globalThis.report = explore().catch((error) => ({ error: error.code ?? String(error) }));
