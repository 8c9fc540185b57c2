import { type Entity, type Query, System, Type, World } from '@lastolivegames/becsy/lib/perf.js';
import type { Workload } from '../../../harness/case.js';
import { readBodies, startPosition, startVelocity, type Vector } from '../bodies.js';
import { CROWD, CROWD_FRAMES, CROWD_SIZE } from '../crowd.js';
import * as scenes from '../scenes.js';
import { bodyStep } from './by-object.js';
import type { Peer } from './peer.js';

type Component<T> = new () => T;
type Cell = Component<{ value: number }>;

/** The components that a system asks for, and its loop over the entities that have them. */
type Pass = readonly [terms: Component<object>[], run: (entities: readonly Entity[], system: System) => void];

function define<T>(schema: Record<keyof T, unknown>): Component<T> {
  return Object.assign(class {}, { schema }) as Component<object> as Component<T>;
}

function defineCells(names: Iterable<string>): Record<string, Cell> {
  return Object.fromEntries(
    Array.from(names, (name) => [name, define<{ value: number }>({ value: Type.int32 })]),
  );
}

// One system runs all passes in order, which spares becsy the scheduling of several.
async function start(components: Component<object>[], capacity: number, passes: readonly Pass[]) {
  let queries: Query[] = [];
  class Passes extends System {
    constructor() {
      super();
      queries = passes.map(([terms]) => this.query((q) => q.current.with(...terms).usingAll.write));
    }
    override execute(): void {
      for (let i = 0; i < passes.length; i++) passes[i]![1](queries[i]!.current, this);
    }
  }
  const world = await World.create({
    defs: [components, Passes],
    maxEntities: capacity,
    maxLimboComponents: capacity * 4,
    maxShapeChangesPerFrame: capacity * 8,
    defaultComponentStorage: 'sparse',
  });
  return { world, queries, step: () => world.execute(), close: () => world.terminate() };
}

async function populate(scene: scenes.Scene, cells: Record<string, Cell>, passes: Pass[], capacity: number) {
  const started = await start(Object.values(cells), capacity, passes);
  let entities: Entity[] = [];
  started.world.build((system) => {
    entities = scene.map((values) => {
      const parts = Object.entries(values).flatMap(([name, value]) => [cells[name]!, { value }]);
      return system.createEntity(...parts).hold();
    });
  });
  return { ...started, entities };
}

async function iterate(
  scene: scenes.Scene,
  passes: (cells: Record<string, Cell>) => Pass[],
): Promise<Workload> {
  const cells = defineCells(new Set(scene.flatMap(Object.keys)));
  const { entities, step, close } = await populate(scene, cells, passes(cells), scene.length);
  return {
    step,
    read: () => scenes.readScene(scene, (i, name) => entities[i]!.read(cells[name]!).value),
    close,
  };
}

function doubling(cell: Cell): Pass {
  return [
    [cell],
    (entities) => {
      for (let i = 0; i < entities.length; i++) entities[i]!.write(cell).value <<= 1;
    },
  ];
}

function swapping(one: Cell, other: Cell): Pass {
  return [
    [one, other],
    (entities) => {
      for (let i = 0; i < entities.length; i++) {
        const left = entities[i]!.write(one);
        const right = entities[i]!.write(other);
        const held = left.value;
        left.value = right.value;
        right.value = held;
      }
    },
  ];
}

async function bodies(size: number, job: 'move' | 'gravity'): Promise<Workload> {
  const vector = () => define<Vector>({ x: Type.float32, y: Type.float32, z: Type.float32 });
  const [Position, Velocity] = [vector(), vector()];
  const advance = bodyStep(job);
  const pass: Pass[1] = (entities) => {
    for (let i = 0; i < entities.length; i++) {
      const entity = entities[i]!;
      advance(entity.write(Position), job === 'move' ? entity.read(Velocity) : entity.write(Velocity));
    }
  };
  const { world, queries, step, close } = await start([Position, Velocity], size, [
    [[Position, Velocity], pass],
  ]);
  world.build((system) => {
    for (let i = 0; i < size; i++)
      system.createEntity(Position, startPosition(i), Velocity, startVelocity(i));
  });
  function read(): Float32Array {
    const entities = queries[0]!.current;
    return readBodies(entities.length, (i) => [entities[i]!.read(Position), entities[i]!.read(Velocity)]);
  }
  return { step, read, close };
}

// Structural changes happen inside a frame, so each half of a step is one frame.
async function changing(
  scene: scenes.Scene,
  size: number,
  halves: (B: Cell) => Record<'step' | 'undo', (entities: Entity[], system: System) => void>,
): Promise<Workload> {
  const cells = defineCells('AB');
  const { step: forth, undo: back } = halves(cells.B!);
  let half = forth;
  const pass: Pass = [[cells.A!], (_, system) => half(entities, system)];
  // Dead ids are reused only some frames later.
  const { entities, step: frame, close } = await populate(scene, cells, [pass], size * 4);
  return {
    step() {
      half = forth;
      return frame();
    },
    undo() {
      half = back;
      return frame();
    },
    read: () =>
      scenes.census((name) =>
        entities
          .filter((each) => each.alive && each.has(cells[name]!))
          .map((each) => each.read(cells[name]!).value),
      ),
    close,
  };
}

/** becsy, in its build without run-time checks. */
export const peer: Peer = {
  packed: (size) => iterate(scenes.packedScene(size), (cells) => Object.values(cells).map(doubling)),
  fragmented: (size) => iterate(scenes.fragmentedScene(size), ({ Data, Z }) => [Data!, Z!].map(doubling)),
  simple: (size) =>
    iterate(scenes.simpleScene(size), ({ A, B, C, D, E }) => [
      swapping(A!, B!),
      swapping(C!, D!),
      swapping(C!, E!),
    ]),
  move: (size) => bodies(size, 'move'),
  gravity: (size) => bodies(size, 'gravity'),

  cycle(size) {
    const values = { value: scenes.B_VALUE };
    return changing([], size, (B) => ({
      step(entities, system) {
        for (let i = 0; i < size; i++) entities[i] = system.createEntity(B, values).hold();
      },
      undo(entities) {
        for (const entity of entities) entity.delete();
      },
    }));
  },

  addRemove(size) {
    const values = { value: scenes.B_VALUE };
    return changing(scenes.plainScene(size), size, (B) => ({
      step(entities) {
        for (const entity of entities) entity.add(B, values);
      },
      undo(entities) {
        for (const entity of entities) entity.remove(B);
      },
    }));
  },
};

async function runCrowd(): Promise<void> {
  const types = {
    i32: Type.int32,
    f32: Type.float32,
    f64: Type.float64,
    u8: Type.uint8,
    u16: Type.uint16,
    i16: Type.int16,
  };
  const Marked = define<object>({});
  const components = CROWD.map(({ field, type }) => define<Record<string, number>>({ [field]: types[type] }));
  const passes = components.map(
    (Own, index): Pass => [
      [Own],
      (entities, system) => {
        for (const entity of entities) {
          entity.write(Own)[CROWD[index]!.field]! += 1;
          if (entity.has(Marked)) entity.remove(Marked);
          else entity.add(Marked);
        }
        system.createEntity(Own).delete();
      },
    ],
  );
  const { world, step, close } = await start([...components, Marked], 1000, passes);
  for (const Own of components) for (let i = 0; i < CROWD_SIZE; i++) world.createEntity(Own);
  for (let frame = 0; frame < CROWD_FRAMES; frame++) await step();
  await close();
}

await runCrowd();
