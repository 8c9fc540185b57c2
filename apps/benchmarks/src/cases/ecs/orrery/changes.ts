import { bundle, Commands, component, type Entity, query, type World } from '@orrery/ecs';
import type { Workload } from '../../../harness/case.js';
import { B_VALUE, census, plainScene } from '../scenes.js';
import { type Cell, cells, sceneWorld } from './worlds.js';

function censusOf(world: World, { A, B }: Record<'A' | 'B', Cell> = cells): Workload['read'] {
  return () =>
    census((name) => Array.from(world.query(query({ cell: name === 'A' ? A : B })), (row) => row.cell.value));
}

/** entity_cycle, one entity at a time. */
export function cycle(size: number): Workload {
  const { world } = sceneWorld([]);
  const item = bundle(cells.B({ value: B_VALUE }));
  const entities: Entity[] = [];
  return {
    step() {
      for (let i = 0; i < size; i++) entities[i] = world.spawn(item);
    },
    undo() {
      for (let i = size - 1; i >= 0; i--) world.despawn(entities[i]!);
    },
    read: censusOf(world),
  };
}

/** entity_cycle in two calls. */
export function cycleBulk(size: number): Workload {
  const { world } = sceneWorld([]);
  const item = bundle(cells.B({ value: B_VALUE }));
  const spawned = world.query(query({ b: cells.B }));
  return {
    step: () => void world.spawnMany(size, item),
    undo: () => void spawned.despawnAll(),
    read: censusOf(world),
  };
}

/** add_remove, one entity at a time, with B in tables or in a sparse set. */
export function addRemove(size: number, storage: 'table' | 'sparse'): Workload {
  const { A } = cells;
  const B = component('B', { value: 'i32' }, { storage });
  const { world } = sceneWorld(plainScene(size));
  const item = bundle(B({ value: B_VALUE }));
  const entities = world.query(query({ a: A })).entities();
  return {
    step() {
      for (let i = size - 1; i >= 0; i--) world.add(entities[i]!, item);
    },
    undo() {
      for (let i = 0; i < size; i++) world.remove(entities[i]!, B);
    },
    read: censusOf(world, { A, B }),
  };
}

/** add_remove in two calls. */
export function addRemoveBulk(size: number): Workload {
  const { A, B } = cells;
  const { world } = sceneWorld(plainScene(size));
  const item = bundle(B({ value: B_VALUE }));
  const holders = world.query(query({ a: A }));
  return {
    step: () => void holders.addAll(item),
    undo: () => void holders.removeAll(B),
    read: censusOf(world),
  };
}

/** The same into a table that has a row, so that the place of each entity must be updated. */
export function addRemoveBulkOccupied(size: number): Workload {
  const { A, B } = cells;
  const { world } = sceneWorld(plainScene(size));
  const item = bundle(B({ value: B_VALUE }));
  const [plain, both] = [bundle(A), bundle(A, B)];
  const lacking = world.query(query({ a: A }, { without: [B] }));
  const having = world.query(query({ a: A, b: B }));
  return {
    step() {
      const resident = world.spawn(both);
      lacking.addAll(item);
      world.despawn(resident);
    },
    undo() {
      const resident = world.spawn(plain);
      having.removeAll(B);
      world.despawn(resident);
    },
    read: censusOf(world),
  };
}

/** entity_cycle as a system writes it: despawns inside a row loop, at once or through commands. */
export function cycleInLoop(size: number, deferred: boolean): Workload {
  const { world } = sceneWorld([]);
  const item = bundle(cells.B({ value: B_VALUE }));
  const spawned = world.query(query({ b: cells.B }));
  const commands = new Commands(world);
  const verbs = deferred ? commands : world;
  return {
    step() {
      for (let i = 0; i < size; i++) verbs.spawn(item);
      commands.apply();
    },
    undo() {
      for (const { entity } of spawned) verbs.despawn(entity);
      commands.apply();
    },
    read: censusOf(world),
  };
}

/** add_remove inside row loops, at once or through commands. */
export function addRemoveInLoop(size: number, deferred: boolean): Workload {
  const { A, B } = cells;
  const { world } = sceneWorld(plainScene(size));
  const item = bundle(B({ value: B_VALUE }));
  const withA = world.query(query({ a: A }));
  const withB = world.query(query({ b: B }));
  const commands = new Commands(world);
  const verbs = deferred ? commands : world;
  return {
    step() {
      for (const { entity } of withA) verbs.add(entity, item);
      commands.apply();
    },
    undo() {
      for (const { entity } of withB) verbs.remove(entity, B);
      commands.apply();
    },
    read: censusOf(world),
  };
}
