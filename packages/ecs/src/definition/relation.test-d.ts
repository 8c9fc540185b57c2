import {
  ChildOf,
  Commands,
  component,
  type Entity,
  entityEvent,
  query,
  type Relation,
  relation,
  World,
} from '@orrery/ecs';
import { expectTypeOf, it } from 'vitest';

const Likes = relation('Likes', { many: true, fields: { strength: 'f32' }, defaults: { strength: 1 } });
const Owes = relation('Owes', { fields: { coins: 'u8' } });
const Ship = component('Ship', { hull: 'f32' });
const world = new World();
const a = world.spawn();

it('types the data of a link', () => {
  expectTypeOf(world.get(a, Likes.to(a))?.strength).toEqualTypeOf<number | undefined>();
  expectTypeOf(world.query(query({ debt: Owes })).at(a)?.debt.target).toEqualTypeOf<Entity | undefined>();
  expectTypeOf(Likes).toExtend<Relation>();
  world.add(a, Likes({ target: a, strength: 1 }), Likes.to(a));
  world.remove(a, Likes.to(a), Owes);
  world.clone(a, { along: [Likes, ChildOf] });
  query({}, { with: [Likes({ target: a }), Likes.where({ with: [Ship] })], without: [Owes.to(a)] });
  world.onSet(Likes, (_, old) => old.strength.toFixed());
  // @ts-expect-error: a link has only the relation's fields
  world.set(a, Likes.to(a), { coins: 1 });
  // @ts-expect-error: a link is no component
  world.targets(a, Likes.to(a));
});

it('types the payload of an event', () => {
  const Hit = entityEvent<number>('Hit', { bubbles: Likes });
  world.on(a, Hit, (damage) => expectTypeOf(damage).toBeNumber());
  new Commands(world).emit(a, entityEvent('Poke'));
  // @ts-expect-error: the payload is missing
  world.emit(a, Hit);
  // @ts-expect-error: the payload is a number
  world.emit(a, Hit, 'hard');
});
