import { system } from '@orrery/app';
import { ref } from '@orrery/containers';
import { ChildOf, Commands, component, type Entity, maybe, mut, query, removed, World } from '@orrery/ecs';
import { expectTypeOf, it } from 'vitest';

const Position = component('Position', { x: 'f32', y: 'f32' });
const Info = component('Info', { name: 'string', big: 'i64', on: 'bool', aim: 'entity', date: ref<Date>() });
const Frozen = component('Frozen');
const world = new World();
const entity = world.spawn(Position, Info({ name: 'a' }), Frozen);

it('infers the values of a component, and rejects others', () => {
  expectTypeOf(world.get(entity, Info)).toEqualTypeOf<
    Readonly<{ name: string; big: bigint; on: boolean; aim: Entity; date: Date }> | undefined
  >();
  // @ts-expect-error an unknown field
  Position({ z: 1 });
  // @ts-expect-error a wrong type
  world.set(entity, Position, { x: '1' });
  // @ts-expect-error a wrong default
  component('A', { x: 'f32' }, { defaults: { x: true } });
  // @ts-expect-error a number is not an entity
  ChildOf({ target: 1 });
  // @ts-expect-error not a relation
  world.related(entity, Position);
  // @ts-expect-error values mean nothing to remove
  world.remove(entity, Position({ x: 1 }));
});

it('lets only mut terms be written', () => {
  const live = world.query(query({ pos: mut(Position), info: Info, tag: maybe(Frozen) }));
  for (const { pos, info, tag, entity } of live) {
    pos.x = 1;
    // @ts-expect-error not mut
    info.name = '';
    expectTypeOf(entity).toEqualTypeOf<Entity>();
    expectTypeOf(tag).toBeNullable();
  }
  for (const { pos, info, entities } of live.chunks()) {
    expectTypeOf(pos.x).toEqualTypeOf<Float32Array>();
    expectTypeOf(entities[0]!).toEqualTypeOf<Entity>();
    expectTypeOf([...entities]).toEqualTypeOf<Entity[]>();
    expectTypeOf(info.name).toEqualTypeOf<readonly string[]>();
    // @ts-expect-error not mut
    info.big[0] = 1n;
    // @ts-expect-error not mut
    info.on.fill(0);
    // @ts-expect-error a column cannot be replaced
    pos.x = new Float32Array();
  }
});

it('types the parameters of a system', () => {
  const params = {
    all: query({ pos: maybe(mut(Position)) }),
    commands: Commands,
    lost: removed(Frozen),
    world: World,
  };
  system('typed', params, ({ all, commands, lost, world }) => {
    expectTypeOf(all.single().pos).toEqualTypeOf<{ x: number; y: number } | undefined>();
    expectTypeOf(commands).toEqualTypeOf<Commands>();
    expectTypeOf([...lost]).toEqualTypeOf<Entity[]>();
    expectTypeOf(world).toEqualTypeOf<World>();
  });
});
