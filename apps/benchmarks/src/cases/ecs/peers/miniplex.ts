import { World } from 'miniplex';
import type { Workload } from '../../../harness/case.js';
import { readBodies, startPosition, startVelocity, type Vector } from '../bodies.js';
import { CROWD, CROWD_FRAMES, CROWD_SIZE } from '../crowd.js';
import * as scenes from '../scenes.js';
import { bodyStep } from './by-object.js';
import type { Peer } from './peer.js';

type Cells = Record<string, number>;

// A component is a bare number here, and `<<= 1` doubles it as an i32. Indexing a query's `entities`
// is faster than its iterator.
function populate(scene: scenes.Scene) {
  const world = new World<Cells>();
  const entities = scene.map((cells) => world.add({ ...cells }));
  return {
    world,
    entities,
    having: (...names: string[]): Cells[] => world.with(...names).connect().entities,
    read: () => scenes.readScene(scene, (i, name) => entities[i]![name]!),
    census: () => scenes.census((name) => world.entities.flatMap((entity) => entity[name] ?? [])),
  };
}

function bodies(size: number, job: 'move' | 'gravity'): Workload {
  const world = new World<{ pos: Vector; vel: Vector }>();
  const query = world.with('pos', 'vel').connect();
  for (let i = 0; i < size; i++) world.add({ pos: startPosition(i), vel: startVelocity(i) });
  const advance = bodyStep(job);
  return {
    step() {
      const { entities } = query;
      for (let i = 0, n = entities.length; i < n; i++) advance(entities[i]!.pos, entities[i]!.vel);
    },
    read: () => readBodies(query.size, (i) => [query.entities[i]!.pos, query.entities[i]!.vel]),
  };
}

/** miniplex, whose entities are plain objects. */
export const peer: Peer = {
  move: (size) => bodies(size, 'move'),
  gravity: (size) => bodies(size, 'gravity'),

  packed(size) {
    const { having, read } = populate(scenes.packedScene(size));
    const [a, b, c, d, e] = Array.from('ABCDE', (name) => having(name));
    return {
      step() {
        for (let i = 0; i < a!.length; i++) a![i]!.A! <<= 1;
        for (let i = 0; i < b!.length; i++) b![i]!.B! <<= 1;
        for (let i = 0; i < c!.length; i++) c![i]!.C! <<= 1;
        for (let i = 0; i < d!.length; i++) d![i]!.D! <<= 1;
        for (let i = 0; i < e!.length; i++) e![i]!.E! <<= 1;
      },
      read,
    };
  },

  simple(size) {
    const { having, read } = populate(scenes.simpleScene(size));
    const [ab, cd, ce] = [having('A', 'B'), having('C', 'D'), having('C', 'E')];
    return {
      step() {
        for (let i = 0; i < ab.length; i++) {
          const entity = ab[i]!;
          const held = entity.A!;
          entity.A = entity.B!;
          entity.B = held;
        }
        for (let i = 0; i < cd.length; i++) {
          const entity = cd[i]!;
          const held = entity.C!;
          entity.C = entity.D!;
          entity.D = held;
        }
        for (let i = 0; i < ce.length; i++) {
          const entity = ce[i]!;
          const held = entity.C!;
          entity.C = entity.E!;
          entity.E = held;
        }
      },
      read,
    };
  },

  fragmented(size) {
    const { having, read } = populate(scenes.fragmentedScene(size));
    const [data, z] = [having('Data'), having('Z')];
    return {
      step() {
        for (let i = 0; i < data.length; i++) data[i]!.Data! <<= 1;
        for (let i = 0; i < z.length; i++) z[i]!.Z! <<= 1;
      },
      read,
    };
  },

  cycle(size) {
    const { world, entities, census } = populate([]);
    return {
      step() {
        for (let i = 0; i < size; i++) entities[i] = world.add({ B: scenes.B_VALUE });
      },
      undo() {
        for (let i = size - 1; i >= 0; i--) world.remove(entities[i]!);
      },
      read: census,
    };
  },

  addRemove(size) {
    const { world, entities, census } = populate(scenes.plainScene(size));
    return {
      step() {
        for (const entity of entities) world.addComponent(entity, 'B', scenes.B_VALUE);
      },
      undo() {
        for (const entity of entities) world.removeComponent(entity, 'B');
      },
      read: census,
    };
  },
};

function runCrowd(): void {
  const world = new World<Cells>();
  const systems = CROWD.map(({ name }) => {
    const query = world.with(name);
    for (let i = 0; i < CROWD_SIZE; i++) world.add({ [name]: 1 });
    return () => {
      for (const entity of query) world.addComponent(entity, 'Marked', 1);
      for (const entity of query) world.removeComponent(entity, 'Marked');
      world.remove(world.add({ [name]: 1 }));
    };
  });
  for (let frame = 0; frame < CROWD_FRAMES; frame++) for (const system of systems) system();
}

runCrowd();
