import * as bitecs from 'bitecs';
import type { Workload } from '../../../harness/case.js';
import { CROWD, CROWD_FRAMES, CROWD_SIZE } from '../crowd.js';
import * as scenes from '../scenes.js';
import {
  bodyPasses,
  type Columns,
  fragmentedPasses,
  type Pass,
  packedPasses,
  simplePasses,
} from './by-id.js';
import type { Peer } from './peer.js';

const { addComponent, addEntity, commitRemovals, createWorld, query, removeComponent, removeEntity } = bitecs;

function populate(scene: scenes.Scene, capacity = scene.length) {
  const world = createWorld();
  const columns = Object.fromEntries(scenes.NAMES.map((name) => [name, new Int32Array(capacity + 1)]));
  const entities = scene.map((cells) => {
    const entity = addEntity(world);
    for (const [name, value] of Object.entries(cells)) {
      addComponent(world, entity, columns[name]);
      columns[name]![entity] = value;
    }
    return entity;
  });
  return { world, columns, entities };
}

// Asking for a query hashes its terms, so the result is kept until the query reports a change.
function keptBuffer(world: bitecs.World, terms: unknown[]): () => ArrayLike<number> {
  let ids: ArrayLike<number> | undefined;
  for (const change of [bitecs.onAdd, bitecs.onRemove]) {
    bitecs.observe(world, change(...terms), () => {
      ids = undefined;
    });
  }
  return () => (ids ??= query(world, terms, bitecs.asBuffer));
}

function iterate(scene: scenes.Scene, passes: (columns: Columns) => Record<string, Pass>): Workload {
  const { world, columns, entities } = populate(scene);
  const systems = Object.entries(passes(columns)).map(([names, pass]) => {
    const terms = names.split(' ').map((name) => columns[name]);
    return { pass, ids: keptBuffer(world, terms) };
  });
  return {
    step() {
      commitRemovals(world);
      for (const { pass, ids } of systems) pass(ids());
    },
    read: () => scenes.readScene(scene, (i, name) => columns[name]![entities[i]!]!),
  };
}

function bodies(size: number, job: 'move' | 'gravity'): Workload {
  const world = createWorld();
  const terms = [{}, {}];
  const passes = bodyPasses(size, () => addEntity(world, ...terms));
  const pass = passes[job];
  // In these loops the plain list is faster than a buffer, and it stays current by itself.
  const ids = query(world, terms);
  return {
    step() {
      commitRemovals(world);
      pass(ids);
    },
    read: () => passes.read(ids),
  };
}

// A registered query slows every later change, so the census does without one.
function censusOf(world: bitecs.World, columns: Columns): Workload['read'] {
  return () =>
    scenes.census((name) =>
      bitecs
        .getAllEntities(world)
        .filter((entity) => bitecs.hasComponent(world, entity, columns[name]))
        .map((entity) => columns[name]![entity]!),
    );
}

/** bitECS, with typed arrays as its components. */
export const peer: Peer = {
  packed: (size) => iterate(scenes.packedScene(size), packedPasses),
  simple: (size) => iterate(scenes.simpleScene(size), simplePasses),
  fragmented: (size) => iterate(scenes.fragmentedScene(size), fragmentedPasses),
  move: (size) => bodies(size, 'move'),
  gravity: (size) => bodies(size, 'gravity'),

  cycle(size) {
    const { world, columns, entities } = populate([], size);
    const B = columns.B!;
    return {
      step() {
        for (let i = 0; i < size; i++) {
          const entity = addEntity(world);
          addComponent(world, entity, B);
          B[entity] = scenes.B_VALUE;
          entities[i] = entity;
        }
      },
      undo() {
        for (let i = size - 1; i >= 0; i--) removeEntity(world, entities[i]!);
      },
      read: censusOf(world, columns),
    };
  },

  addRemove(size) {
    const { world, columns, entities } = populate(scenes.plainScene(size));
    const B = columns.B!;
    return {
      step() {
        for (const entity of entities) {
          addComponent(world, entity, B);
          B[entity] = scenes.B_VALUE;
        }
      },
      undo() {
        for (const entity of entities) removeComponent(world, entity, B);
      },
      read: censusOf(world, columns),
    };
  },
};

function runCrowd(): void {
  const world = createWorld();
  const Marked = {};
  const systems = CROWD.map(({ field }) => {
    const Own = { [field]: [] };
    for (let i = 0; i < CROWD_SIZE; i++) addEntity(world, Own);
    return () => {
      for (const entity of query(world, [Own])) addComponent(world, entity, Marked);
      for (const entity of query(world, [Own])) removeComponent(world, entity, Marked);
      removeEntity(world, addEntity(world, Own));
    };
  });
  for (let frame = 0; frame < CROWD_FRAMES; frame++) for (const system of systems) system();
}

runCrowd();
