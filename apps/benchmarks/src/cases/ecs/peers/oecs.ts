import { type ComponentDef, ECS, type EntityID } from '@oasys/oecs';
import type { Workload } from '../../../harness/case.js';
import { PHYSICS, readBodies, startPosition, startVelocity, take } from '../bodies.js';
import { CROWD, CROWD_FRAMES, CROWD_SIZE } from '../crowd.js';
import * as scenes from '../scenes.js';
import type { Peer } from './peer.js';

type Cell = ComponentDef<{ value: 'i32' }>;
type Table = ReturnType<ECS['query']>['archetypes'][number];

// The tick only feeds change detection, which no case uses.
const TICK = 0;

function populate(scene: scenes.Scene) {
  const world = new ECS();
  const cells: Record<string, Cell> = {};
  for (const name of scenes.NAMES) cells[name] = world.register_component({ value: 'i32' });
  const entities = scene.map((values) => {
    const entity = world.create_entity();
    const entries = Object.entries(values).map(([name, value]) => ({ def: cells[name]!, values: { value } }));
    world.add_components(entity, entries);
    return entity;
  });
  const read = () =>
    scenes.readScene(scene, (i, name) => world.get_field(entities[i]!, cells[name]!, 'value'));
  const census = () =>
    scenes.census((name) =>
      world.query(cells[name]!).archetypes.flatMap((table: Table) => {
        const column = table.get_column(cells[name]!, 'value');
        return Array.from({ length: table.entity_count }, (_, row) => column[row]!);
      }),
    );
  return { world, cells, entities, read, census };
}

function doubling(scene: scenes.Scene, names: readonly string[]): Workload {
  const { world, cells, read } = populate(scene);
  const passes = names.map((name) => ({ cell: cells[name]!, tables: world.query(cells[name]!).archetypes }));
  return {
    step() {
      for (const { cell, tables } of passes) {
        for (const table of tables) {
          const column = table.get_column_mut(cell, 'value', TICK);
          for (let i = 0, n = table.entity_count; i < n; i++) column[i]! <<= 1;
        }
      }
    },
    read,
  };
}

function bodies(size: number) {
  const world = new ECS({ initial_capacity: size });
  const Position = world.register_component({ x: 'f32', y: 'f32', z: 'f32' });
  const Velocity = world.register_component({ x: 'f32', y: 'f32', z: 'f32' });
  for (let i = 0; i < size; i++) {
    world.add_components(world.create_entity(), [
      { def: Position, values: startPosition(i) },
      { def: Velocity, values: startVelocity(i) },
    ]);
  }
  const query = world.query(Position, Velocity);
  const columns = (table: Table, def: typeof Position) => ({
    x: table.get_column_mut(def, 'x', TICK),
    y: table.get_column_mut(def, 'y', TICK),
    z: table.get_column_mut(def, 'z', TICK),
  });
  const pos = (table: Table) => columns(table, Position);
  const vel = (table: Table) => columns(table, Velocity);
  function read(): Float32Array {
    const table = query.archetypes[0]!;
    const both = [pos(table), vel(table)] as const;
    return readBodies(table.entity_count, (i) => [take(both[0], i), take(both[1], i)]);
  }
  return { query, pos, vel, read };
}

/** oecs, with its queries run directly instead of through its scheduler. */
export const peer: Peer = {
  packed: (size) => doubling(scenes.packedScene(size), [...'ABCDE']),
  fragmented: (size) => doubling(scenes.fragmentedScene(size), ['Data', 'Z']),

  simple(size) {
    const { world, cells, read } = populate(scenes.simpleScene(size));
    const passes = ['AB', 'CD', 'CE'].map((pair) => {
      const [one, other] = [cells[pair[0]!]!, cells[pair[1]!]!];
      return { one, other, tables: world.query(one, other).archetypes };
    });
    return {
      step() {
        for (const { one, other, tables } of passes) {
          for (const table of tables) {
            const left = table.get_column_mut(one, 'value', TICK);
            const right = table.get_column_mut(other, 'value', TICK);
            for (let i = 0, n = table.entity_count; i < n; i++) {
              const held = left[i]!;
              left[i] = right[i]!;
              right[i] = held;
            }
          }
        }
      },
      read,
    };
  },

  move(size) {
    const { dt } = PHYSICS;
    const { query, pos, vel, read } = bodies(size);
    function pass(table: Table): void {
      const { x: px, y: py, z: pz } = pos(table);
      const { x: vx, y: vy, z: vz } = vel(table);
      for (let i = 0, n = table.entity_count; i < n; i++) {
        px[i]! += vx[i]! * dt;
        py[i]! += vy[i]! * dt;
        pz[i]! += vz[i]! * dt;
      }
    }
    return { step: () => query.for_each(pass), read };
  },

  gravity(size) {
    const { dt, pull, softening } = PHYSICS;
    const { query, pos, vel, read } = bodies(size);
    function pass(table: Table): void {
      const { x: px, y: py, z: pz } = pos(table);
      const { x: vx, y: vy, z: vz } = vel(table);
      for (let i = 0, n = table.entity_count; i < n; i++) {
        const x = px[i]!;
        const y = py[i]!;
        const z = pz[i]!;
        const squared = x * x + y * y + z * z + softening;
        const kick = (pull * dt) / (squared * Math.sqrt(squared));
        const u = vx[i]! - x * kick;
        const v = vy[i]! - y * kick;
        const w = vz[i]! - z * kick;
        vx[i] = u;
        vy[i] = v;
        vz[i] = w;
        px[i] = x + u * dt;
        py[i] = y + v * dt;
        pz[i] = z + w * dt;
      }
    }
    return { step: () => query.for_each(pass), read };
  },

  cycle(size) {
    const { world, cells, census } = populate([]);
    const B = cells.B!;
    const values = { value: scenes.B_VALUE };
    const entities: EntityID[] = [];
    return {
      step() {
        for (let i = 0; i < size; i++) {
          const entity = world.create_entity();
          world.add_component(entity, B, values);
          entities[i] = entity;
        }
      },
      undo() {
        for (let i = size - 1; i >= 0; i--) world.destroy_entity_deferred(entities[i]!);
        world.flush();
      },
      read: census,
    };
  },

  addRemove(size) {
    const { world, cells, entities, census } = populate(scenes.plainScene(size));
    const B = cells.B!;
    const values = { value: scenes.B_VALUE };
    return {
      step() {
        for (let i = size - 1; i >= 0; i--) world.add_component(entities[i]!, B, values);
      },
      undo() {
        for (let i = 0; i < size; i++) world.remove_component(entities[i]!, B);
      },
      read: census,
    };
  },
};

/** add_remove, a table at a time. */
export function addRemoveBulk(size: number): Workload {
  const { world, cells, census } = populate(scenes.plainScene(size));
  const B = cells.B!;
  const values = { value: scenes.B_VALUE };
  const lacking = world.query(cells.A!).not(B);
  const having = world.query(B);
  return {
    step() {
      for (const table of lacking.archetypes) world.batch_add_component(table, B, values);
    },
    undo() {
      for (const table of having.archetypes) world.batch_remove_component(table, B);
    },
    read: census,
  };
}

function runCrowd(): void {
  const world = new ECS();
  const Marked = world.register_tag();
  const systems = CROWD.map(({ field, type }) => {
    const Own = world.register_component({ [field]: type });
    const query = world.query(Own);
    const spawn = (): EntityID => {
      const entity = world.create_entity();
      world.add_component(entity, Own, { [field]: 1 });
      return entity;
    };
    const entities = Array.from({ length: CROWD_SIZE }, spawn);
    return () => {
      query.for_each((table: Table) => {
        const column = table.get_column_mut(Own, field, TICK);
        for (let i = 0; i < table.entity_count; i++) column[i]! += 1;
      });
      for (const entity of entities) world.add_component(entity, Marked);
      for (const entity of entities) world.remove_component(entity, Marked);
      world.batch_add_component(query.not(Marked).archetypes[0]!, Marked);
      world.batch_remove_component(query.and(Marked).archetypes[0]!, Marked);
      world.destroy_entity_deferred(spawn());
      world.flush();
    };
  });
  for (let frame = 0; frame < CROWD_FRAMES; frame++) for (const system of systems) system();
}

runCrowd();
