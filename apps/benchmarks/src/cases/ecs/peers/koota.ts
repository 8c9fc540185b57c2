import {
  createQuery,
  createWorld,
  type Entity,
  getStore,
  type QueryResult,
  type Trait,
  trait,
  type World,
} from 'koota';
import type { Workload } from '../../../harness/case.js';
import { PHYSICS, readBodies, startPosition, startVelocity } from '../bodies.js';
import { CROWD, CROWD_FRAMES, CROWD_SIZE } from '../crowd.js';
import * as scenes from '../scenes.js';
import { bodyStep } from './by-object.js';
import type { Peer } from './peer.js';

// What `entity.id()` computes, without the call through Number.prototype.
const ID_MASK = 0xfffff;

// Running a query copies its entities twice, so the result is kept until the query reports a change.
function kept<T extends Trait[]>(world: World, ...traits: T): () => QueryResult<T> {
  const query = createQuery(...traits);
  let result: QueryResult<T> | undefined;
  const forget = (): void => {
    result = undefined;
  };
  world.onQueryAdd(query, forget);
  world.onQueryRemove(query, forget);
  return () => (result ??= world.query(query));
}

function populate(scene: scenes.Scene) {
  const world = createWorld();
  const cells = Object.fromEntries(scenes.NAMES.map((name) => [name, trait({ value: 0 })]));
  const entities = scene.map((values) =>
    world.spawn(...Object.entries(values).map(([name, value]) => cells[name]!({ value }))),
  );
  return {
    world,
    cells,
    entities,
    read: () => scenes.readScene(scene, (i, name) => entities[i]!.get(cells[name]!)!.value),
    // A registered query slows every later change, so the census does without one.
    census: () =>
      scenes.census((name) => world.entities.flatMap((entity) => entity.get(cells[name]!)?.value ?? [])),
    close: () => world.destroy(),
  };
}

// Stores are plain arrays, so `<<= 1` doubles as an i32.
function doubling(scene: scenes.Scene, names: readonly string[]): Workload {
  const mask = ID_MASK;
  const { world, cells, read, close } = populate(scene);
  const passes = names.map((name) => ({
    query: kept(world, cells[name]!),
    column: getStore(world, cells[name]!).value,
  }));
  return {
    step() {
      for (const { query, column } of passes) {
        const entities = query();
        for (let i = 0, n = entities.length; i < n; i++) column[entities[i]! & mask]! <<= 1;
      }
    },
    read,
    close,
  };
}

function bodies(size: number) {
  const world = createWorld();
  const Position = trait({ x: 0, y: 0, z: 0 });
  const Velocity = trait({ x: 0, y: 0, z: 0 });
  for (let i = 0; i < size; i++) world.spawn(Position(startPosition(i)), Velocity(startVelocity(i)));
  const query = kept(world, Position, Velocity);
  function read(): Float32Array {
    const entities = query();
    return readBodies(entities.length, (i) => [entities[i]!.get(Position)!, entities[i]!.get(Velocity)!]);
  }
  const [pos, vel] = [getStore(world, Position), getStore(world, Velocity)];
  return { query, pos, vel, read, close: () => world.destroy() };
}

/** koota, with loops over its stores. */
export const peer: Peer = {
  packed: (size) => doubling(scenes.packedScene(size), [...'ABCDE']),
  fragmented: (size) => doubling(scenes.fragmentedScene(size), ['Data', 'Z']),

  simple(size) {
    const mask = ID_MASK;
    const { world, cells, read, close } = populate(scenes.simpleScene(size));
    const passes = ['AB', 'CD', 'CE'].map((pair) => {
      const [one, other] = [cells[pair[0]!]!, cells[pair[1]!]!];
      const [left, right] = [getStore(world, one).value, getStore(world, other).value];
      return { query: kept(world, one, other), left, right };
    });
    return {
      step() {
        for (const { query, left, right } of passes) {
          const entities = query();
          for (let i = 0, n = entities.length; i < n; i++) {
            const id = entities[i]! & mask;
            const held = left[id]!;
            left[id] = right[id]!;
            right[id] = held;
          }
        }
      },
      read,
      close,
    };
  },

  move(size) {
    const mask = ID_MASK;
    const { dt } = PHYSICS;
    const { query, pos, vel, read, close } = bodies(size);
    const { x: px, y: py, z: pz } = pos;
    const { x: vx, y: vy, z: vz } = vel;
    function step(): void {
      const entities = query();
      for (let i = 0, n = entities.length; i < n; i++) {
        const id = entities[i]! & mask;
        px[id]! += vx[id]! * dt;
        py[id]! += vy[id]! * dt;
        pz[id]! += vz[id]! * dt;
      }
    }
    return { step, read, close };
  },

  gravity(size) {
    const mask = ID_MASK;
    const { dt, pull, softening } = PHYSICS;
    const { query, pos, vel, read, close } = bodies(size);
    function step(): void {
      const entities = query();
      for (let i = 0, n = entities.length; i < n; i++) {
        const id = entities[i]! & mask;
        const x = pos.x[id]!;
        const y = pos.y[id]!;
        const z = pos.z[id]!;
        const squared = x * x + y * y + z * z + softening;
        const kick = (pull * dt) / (squared * Math.sqrt(squared));
        const u = vel.x[id]! - x * kick;
        const v = vel.y[id]! - y * kick;
        const w = vel.z[id]! - z * kick;
        vel.x[id] = u;
        vel.y[id] = v;
        vel.z[id] = w;
        pos.x[id] = x + u * dt;
        pos.y[id] = y + v * dt;
        pos.z[id] = z + w * dt;
      }
    }
    return { step, read, close };
  },

  cycle(size) {
    const { world, cells, entities, census, close } = populate([]);
    const item = cells.B!({ value: scenes.B_VALUE });
    return {
      step() {
        for (let i = 0; i < size; i++) entities[i] = world.spawn(item);
      },
      undo() {
        for (let i = size - 1; i >= 0; i--) entities[i]!.destroy();
      },
      read: census,
      close,
    };
  },

  addRemove(size) {
    const { cells, entities, census, close } = populate(scenes.plainScene(size));
    const B = cells.B!;
    const item = B({ value: scenes.B_VALUE });
    return {
      step() {
        for (const entity of entities) entity.add(item);
      },
      undo() {
        for (const entity of entities) entity.remove(B);
      },
      read: census,
      close,
    };
  },
};

/** move through `updateEach`, with change detection off. */
export function moveEach(size: number): Workload {
  const { query, read, close } = bodies(size);
  const advance = bodyStep('move');
  const options = { changeDetection: 'never' } as const;
  const update = (row: Parameters<typeof advance>): void => advance(row[0], row[1]);
  return { step: () => void query().updateEach(update, options), read, close };
}

function runCrowd(): void {
  const world = createWorld();
  const Marked = trait();
  const systems = CROWD.map(({ field }) => {
    const Own = trait({ [field]: 1 });
    const query = createQuery(Own);
    const entities: Entity[] = Array.from({ length: CROWD_SIZE }, () => world.spawn(Own));
    return () => {
      world.query(query).updateEach(([own]) => void own[field]!++, { changeDetection: 'never' });
      for (const entity of entities) entity.add(Marked);
      for (const entity of entities) entity.remove(Marked);
      world.spawn(Own).destroy();
    };
  });
  for (let frame = 0; frame < CROWD_FRAMES; frame++) for (const system of systems) system();
  world.destroy();
}

runCrowd();
