import { App, Stage, system } from '@orrery/app';
import { Compute, kernel } from '@orrery/compute';
import { component, ecsPlugin, mut, query, World } from '@orrery/ecs';
import type { Workload } from '../../../harness/case.js';

// The same work with and without something in the world that should not slow it.

const Count = component('Count', { value: 'i32' });
const counts = query({ count: mut(Count) });

function valuesOf(world: World): Workload['read'] {
  return () => Array.from(world.query(counts), ({ count }) => count.value);
}

/** watched_kernel. The watcher's own scan is not timed. */
export function watchedKernel(size: number, watcher: 'none' | 'present' | 'removed'): Workload {
  const app = new App().addPlugins(ecsPlugin());
  const world = app.resource(World);
  world.spawnMany(size, Count);
  const watch = system('watch', { changed: query({}, { changed: [Count] }) }, ({ changed }) => changed.count);
  if (watcher !== 'none') app.addSystems(Stage.Update, watch).update();
  if (watcher === 'removed') app.removeSystem(watch);
  app.update();
  const compute = new Compute(world, { threads: 1 });
  const countUp = kernel('countUp', counts, {}, ({ count }) => {
    count.value = count.value.add(1);
  });
  return {
    step: () => void compute.run(countUp),
    read: valuesOf(world),
    close: () => compute.close(),
  };
}

/** emptied_tables. Another system fills one table and empties it again in each frame, so that the query cannot rest. */
export function amongEmptied(size: number, tablesPerEntity: number): Workload {
  const app = new App().addPlugins(ecsPlugin());
  const world = app.resource(World);
  const live = world.query(counts);
  const tags = Array.from({ length: 15 }, (_, bit) => component(`Tag${bit}`));
  for (let table = 1; table <= size * tablesPerEntity; table++)
    world.spawn(Count, ...tags.filter((_, bit) => table & (1 << bit)));
  live.despawnAll();
  world.spawnMany(size, Count);
  const churn = system('churn', {}, () => void world.despawn(world.spawn(tags[0]!)));
  const countUp = system('countUp', { counts }, ({ counts }) => {
    for (const { count } of counts) count.value++;
  });
  app.addSystems(Stage.Update, churn, countUp);
  return { step: () => app.update(0), read: valuesOf(world) };
}
