import { ref } from '@orrery/containers';
import { component, entityEvent, query, relation, World } from '@orrery/ecs';
import { codec, load, save } from '@orrery/snapshot';
import { expect, it } from 'vitest';

const Unit = component('Unit');
const Player = component('Player');
const units = query({}, { with: [Unit] });

it.each([
  ['a listener', (world) => world.on(world.spawn(), entityEvent('Click'), () => {})],
  [
    'a sparse component that is left out',
    (world) => world.spawn(component('Hover', {}, { storage: 'sparse' })),
  ],
  ['a change filter', (world) => world.query(query({}, { added: [Unit] })).entities()],
  ['an observer that only looks', (world) => world.onRemove(Unit, () => {})],
])('gives the same ids after a load, though only one of the worlds has %s', (_, equip) => {
  for (const side of [0, 1]) {
    const [saved, loaded] = [new World(), new World()];
    equip([saved, loaded][side]);
    saved.despawn(saved.spawnMany(4, Unit)[1]);
    load(loaded, save(saved, [Unit]), [Unit]);
    const goOn = (world) => [
      world.spawnMany(3, Unit),
      world.query(units).despawnAll(),
      world.spawnMany(9, Unit),
    ];
    expect(goOn(loaded)).toEqual(goOn(saved));
  }
});

it('refuses a replacing load inside onExit, whose verb would go on in the loaded world', () => {
  const world = new World();
  world.spawn(Unit, Player);
  world.spawnMany(4, Unit);
  const checkpoint = save(world);
  const codes = [];
  world.onExit(query({}, { with: [Player] }), () => {
    try {
      load(world, checkpoint, [Player, Unit]);
    } catch ({ code }) {
      codes.push(code);
    }
  });
  world.query(units).despawnAll();
  expect([codes, world.size]).toEqual([[expect.stringMatching(/BAD_IMPORT/)], 0]);
});

it('calls the observers of a merge only when the ids in the data of its links are mapped', () => {
  const Via = ref('Via');
  const Road = relation('Road', { many: true, fields: { via: Via } });
  const codecs = [codec(Via, { encode: (ids) => ids, decode: (ids, entity) => ids.map(entity) })];
  const prefab = new World();
  const [a, b, c] = prefab.spawnMany(3);
  prefab.add(a, Road({ target: b, via: [c] }));
  prefab.add(b, Road({ target: c, via: [a] }));

  const [world, seen] = [new World(), []];
  world.spawnMany(10);
  world.onSet(Road, () => seen.push('set'));
  world.onEnter(query({}, { with: [Road] }), (entity) => seen.push(world.get(entity, Road).via));
  const idOf = load(world, save(prefab, { codecs }), [Road], { codecs, merge: true });
  expect(seen).toEqual([[idOf(c)], [idOf(a)]]);
});

it('does not bring back a removed requirement that the load does not list', () => {
  const Shield = component('Shield');
  const Ship = component('Ship', {}, { requires: [Shield] });
  const [saved, loaded] = [new World(), new World()];
  const ship = saved.spawn(Ship);
  saved.remove(ship, Shield);
  load(loaded, save(saved), [Ship]);
  expect(loaded.componentsOf(ship)).toEqual([Ship]);
});
