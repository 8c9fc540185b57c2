import { ChildOf, component, Disabled, importEntities, relation, World } from '@orrery/ecs';

export const Mass = component('Mass', { kg: 'f32' });
const Lit = component('Lit', {}, { storage: 'sparse' });
export const Ship = component('Ship', { escort: 'entity' }, { requires: [Mass] });
const Owes = relation('Owes', { fields: { coins: 'u16' } });
export const Likes = relation('Likes', { many: true, fields: { strength: 'f32', why: 'string' } });
export const TYPES = [Mass, Lit, Ship, Owes, Likes, ChildOf];

/** The world in the fixtures of version 2. It has something of every part of the format. */
export function sampleWorld() {
  const world = new World();
  for (let i = 0; i < 3; i++) world.despawn(world.spawn());
  // Setting slot 1 back gives it a floor, and the last id of slot 2 retires it.
  const last = Number.MAX_SAFE_INTEGER - 2 ** 25 + 3;
  importEntities(world, [{ entities: [1, last], components: [] }]);
  world.despawn(last);
  const [a, b, c, gone, alsoGone] = world.spawnMany(5, Mass({ kg: 0.1 }));
  for (const entity of [c, a]) world.add(entity, Lit);
  const ship = world.spawn(
    Ship({ escort: gone }),
    Likes({ target: c, strength: 0.5, why: 'é' }),
    Likes.to(a),
  );
  world.remove(ship, Mass);
  world.spawn(ChildOf.to(ship), Owes({ target: b, coins: 7 }), Likes.to(a));
  world.reorder(ship, ChildOf, [world.spawn(ChildOf.to(ship), Disabled)]);
  for (const entity of [gone, alsoGone]) world.despawn(entity);
  return world;
}
