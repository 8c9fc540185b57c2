import { ChildOf, component, Disabled, isRelation, query, relation, World } from '@orrery/ecs';
import { Publisher, Replica, Replicated } from '@orrery/replica';

export const Position = component('Position', { x: 'f32', y: 'f32' });
export const Health = component('Health', { points: 'u8' }, { defaults: { points: 100 } });
export const Player = component('Player', { name: 'string' }, { requires: [Health] });
export const Aim = component('Aim', { at: 'entity' });
export const Frozen = component('Frozen');
export const Burning = component('Burning', { heat: 'f64', by: 'entity' }, { storage: 'sparse' });
export const Wide = component('Wide', {
  a: 'i8',
  b: 'i16',
  c: 'u16',
  d: 'i32',
  e: 'u32',
  f: 'f64',
  g: 'i64',
  h: 'u64',
  on: 'bool',
});
export const Follows = relation('Follows', { fields: { gap: 'f32' } });
export const Likes = relation('Likes', { many: true, fields: { strength: 'u8', through: 'entity' } });
const Needs = relation('Needs', { many: true, acyclic: true, onTargetDespawn: 'despawn' });
/** Not in the list. */
export const Secret = component('Secret', { code: 'u32' });

export const LIST = [Position, Health, Player, Aim, Frozen, Burning, Wide, ChildOf, Follows, Likes, Needs];
const RELATIONS = LIST.filter(isRelation);
const PLAIN = LIST.filter((each) => !isRelation(each));
const everything = query({}, { includeDisabled: true });
const replicated = query({}, { with: [Replicated], includeDisabled: true });

const entitiesOf = (world) => world.query(everything).entities();
export const replicatedIn = (world) => world.query(replicated).entities();

/** A server and one client, with nothing between them. */
export function pair({ list = LIST, visible = undefined, options = undefined } = {}) {
  const [server, client] = [new World(), new World()];
  const publisher = new Publisher(server, list);
  const feed = publisher.connect({ visible });
  const replica = new Replica(client, list, options);
  const next = () => {
    publisher.capture();
    return feed.packet();
  };
  const step = () => {
    const packet = next();
    feed.acknowledge(replica.apply(packet));
    return packet;
  };
  return { server, client, publisher, feed, replica, next, step };
}

/** The listed state of some entities, under the names that `nameOf` gives; it gives 0 for all others. */
function describe(world, entities, nameOf) {
  const named = (type, values) =>
    Object.fromEntries(
      Object.entries(values).map(([field, value]) => [
        field,
        type.fields[field] === 'entity' ? nameOf(value) : value,
      ]),
    );
  const state = {};
  for (const entity of entities) {
    const parts = {};
    for (const type of [...PLAIN, Disabled])
      if (world.has(entity, type)) parts[type.name] = named(type, world.get(entity, type));
    for (const type of RELATIONS) {
      const links = world.targets(entity, type).filter(nameOf);
      if (links.length > 0)
        parts[type.name] = links.map((target) => named(type, world.get(entity, type.to(target))));
      const sources = world.related(entity, type).map(nameOf).filter(Boolean);
      if (sources.length > 0) parts[`${type.name} from`] = sources;
    }
    state[nameOf(entity)] = parts;
  }
  return state;
}

/** What a client should show of a server's world, worked out naively. */
export function expected(server, visible = (_) => true) {
  const isLinked = (entity) =>
    RELATIONS.some((type) =>
      [...server.targets(entity, type), ...server.related(entity, type)].some(visible),
    );
  const members = entitiesOf(server).filter(
    (entity) => visible(entity) && (PLAIN.some((type) => server.has(entity, type)) || isLinked(entity)),
  );
  return describe(server, members, (entity) => (members.includes(entity) ? entity : 0));
}

/** What a client shows, under the server's ids. An id that stands for nothing there is negated. */
export function shown(client, replica) {
  return describe(client, replicatedIn(client), (entity) => {
    if (entity === 0 || (client.isAlive(entity) && !client.has(entity, Replicated))) return 0;
    return replica.serverOf(entity) ?? -entity;
  });
}

/** Seeded random choices. */
export function dice(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * count);
  };
  return {
    below,
    chance: (share) => below(1000) < share * 1000,
    pick: (items) => items[below(items.length)],
  };
}

/** Makes one random change to some of a world's entities. */
export function mutate(world, { below, pick }, entities = entitiesOf(world)) {
  const [a, b, c] = [pick(entities), pick(entities), pick(entities)];
  const float = () => pick([0, -0, 1.5, Number.NaN, Number.POSITIVE_INFINITY, below(1000) / 7]);
  const value = () =>
    pick([
      () => Position({ x: float(), y: float() }),
      () => Health({ points: below(3) * 127 }),
      () => Player({ name: pick(['', 'ann', '\ufeff🚀', 'half \ud83d']) }),
      () => Aim({ at: b ?? 0 }),
      () => pick([Frozen, Disabled, Secret]),
      () => Burning({ heat: float(), by: c ?? 0 }),
      () =>
        Wide({
          a: pick([-128, 127]),
          b: pick([-32768, 1]),
          c: pick([65535, 0]),
          d: pick([-(2 ** 31), 0]),
          e: pick([2 ** 32 - 1, 0]),
          f: float(),
          g: pick([-(2n ** 63n), 1n]),
          h: pick([2n ** 64n - 1n, 0n]),
          on: pick([true, false]),
        }),
    ])();
  const spawn = () => world.spawn(value(), value());
  if (a === undefined) return spawn();
  const link = () => {
    const item = pick([
      ChildOf.to(b),
      ChildOf.to(b),
      Follows({ target: b, gap: float() }),
      Likes({ target: b, strength: below(3), through: c }),
      Likes.to(c),
      Needs.to(b),
    ]);
    try {
      world.add(a, item);
    } catch (error) {
      if (!error.code?.includes('CYCLE')) throw error;
    }
  };
  const type = pick(RELATIONS);
  return pick([
    spawn,
    spawn,
    () => world.spawn(),
    () => world.despawn(a),
    () => world.add(a, value()),
    () => world.add(a, value()),
    () => world.has(a, Position) && world.set(a, Position, { x: below(2) }),
    () => world.remove(a, pick([...LIST, Disabled])),
    link,
    link,
    link,
    link,
    () => world.remove(a, type.to(pick(world.targets(a, type)) ?? b)),
    () => world.reorder(a, type, world.related(a, type).reverse()),
  ])();
}

/** The code of the error that a call throws, or undefined if it throws none. */
export function codeOf(call) {
  try {
    call();
  } catch (error) {
    if (typeof error.code !== 'string') throw error;
    return error.code;
  }
}
