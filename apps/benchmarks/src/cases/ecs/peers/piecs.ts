import { buildQuery, createEntitySystem, World } from 'piecs';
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

function populate(scene: scenes.Scene, capacity = scene.length) {
  const world = new World();
  const ids = Object.fromEntries(scenes.NAMES.map((name) => [name, world.createComponentId()]));
  const columns = Object.fromEntries(scenes.NAMES.map((name) => [name, new Int32Array(capacity)]));
  const prefab = (...names: string[]) => world.prefabricate(names.map((name) => ids[name]!));
  const entities = scene.map((cells) => {
    const entity = world.createEntity(prefab(...Object.keys(cells)));
    for (const [name, value] of Object.entries(cells)) columns[name]![entity] = value;
    return entity;
  });
  function addSystem(names: string, pass: Pass) {
    const query = buildQuery((q) => q.every(...names.split(' ').map((name) => ids[name]!)));
    world.registerSystem(createEntitySystem(pass, query)).initialize();
    return query;
  }
  const census = () =>
    scenes.census((name) =>
      addSystem(name, () => {}).archetypes.flatMap(({ entities }) =>
        Array.from(entities, (entity) => columns[name]![entity]!),
      ),
    );
  return { world, columns, entities, prefab, addSystem, census };
}

function iterate(scene: scenes.Scene, passes: (columns: Columns) => Record<string, Pass>): Workload {
  const { world, columns, entities, addSystem } = populate(scene);
  for (const [names, pass] of Object.entries(passes(columns))) addSystem(names, pass);
  return {
    step: () => world.update(),
    read: () => scenes.readScene(scene, (i, name) => columns[name]![entities[i]!]!),
  };
}

function bodies(size: number, job: 'move' | 'gravity'): Workload {
  const { world, prefab, addSystem } = populate([]);
  const body = prefab('P', 'V');
  const passes = bodyPasses(size, () => world.createEntity(body));
  addSystem('P V', passes[job]);
  return { step: () => world.update(), read: () => passes.read(body.entities) };
}

/** piecs, with prefabricated archetypes for every structural change. */
export const peer: Peer = {
  packed: (size) => iterate(scenes.packedScene(size), packedPasses),
  simple: (size) => iterate(scenes.simpleScene(size), simplePasses),
  fragmented: (size) => iterate(scenes.fragmentedScene(size), fragmentedPasses),
  move: (size) => bodies(size, 'move'),
  gravity: (size) => bodies(size, 'gravity'),

  cycle(size) {
    const { world, columns, prefab, census } = populate([], size);
    const value = scenes.B_VALUE;
    const B = columns.B!;
    const withB = prefab('B');
    const spawned = withB.entities;
    return {
      step() {
        for (let i = 0; i < size; i++) B[world.createEntity(withB)] = value;
      },
      undo() {
        for (let i = size - 1; i >= 0; i--) world.deleteEntity(spawned[i]!);
      },
      read: census,
    };
  },

  addRemove(size) {
    const { world, columns, entities, prefab, census } = populate(scenes.plainScene(size));
    const value = scenes.B_VALUE;
    const B = columns.B!;
    const withoutB = prefab('A');
    const withB = prefab('A', 'B');
    return {
      step() {
        for (let i = size - 1; i >= 0; i--) {
          const entity = entities[i]!;
          world.transformEntity(entity, withB);
          B[entity] = value;
        }
      },
      undo() {
        for (let i = 0; i < size; i++) world.transformEntity(entities[i]!, withoutB);
      },
      read: census,
    };
  },
};

function runCrowd(): void {
  const world = new World();
  const marked = world.createComponentId();
  for (const _ of CROWD) {
    const own = world.createComponentId();
    const plain = world.prefabricate([own]);
    const withMark = world.prefabricate([own, marked]);
    const entities = Array.from({ length: CROWD_SIZE }, () => world.createEntity(plain));
    const run = (): void => {
      for (const entity of entities) world.transformEntity(entity, withMark);
      for (const entity of entities) world.transformEntity(entity, plain);
      world.deleteEntity(world.createEntity(plain));
    };
    world.registerSystem(createEntitySystem(run, (q) => q.every(own)));
  }
  world.initialize();
  for (let frame = 0; frame < CROWD_FRAMES; frame++) world.update();
}

runCrowd();
