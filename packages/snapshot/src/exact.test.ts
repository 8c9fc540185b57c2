import { readFileSync } from 'node:fs';
import { App, onEnter, Stage, state, statePlugin, system, Time } from '@orrery/app';
import { ref } from '@orrery/containers';
import {
  ChildOf,
  Commands,
  component,
  Disabled,
  ecsPlugin,
  entityEvent,
  importEntities,
  mut,
  query,
  relation,
  World,
} from '@orrery/ecs';
import { codec, load, migration, save, saveJson } from '@orrery/snapshot';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Likes, Mass, Ship, sampleWorld, TYPES } from '../test/version-2.js';
import { framed, thrown } from '../test/worlds.js';

const fixture = (name) => readFileSync(new URL(`../test/fixtures/${name}`, import.meta.url));
const binary = fixture('version-2.orrery');
const json = fixture('version-2.json').toString();
const namesOf = (world, entity) => world.componentsOf(entity).map(({ name }) => name);
const gameWith = (...types) => new App().addPlugins(ecsPlugin()).registerType(...types);

function loaded(data, types = TYPES, options = {}) {
  const world = new World();
  load(world, data, types, options);
  return world;
}

afterEach(() => vi.restoreAllMocks());

describe('version 2', () => {
  it('is what is written today', () => {
    expect(saveJson(sampleWorld())).toBe(json);
    expect(Buffer.from(save(sampleWorld()))).toEqual(binary);
  });

  it.each([binary, json])('opens whole, and goes on with the same ids (%#)', (data) => {
    const worlds = [loaded(data), sampleWorld()];
    expect(saveJson(worlds[0])).toBe(json);
    for (const world of worlds) world.clear();
    expect(worlds[0].spawnMany(12)).toEqual(worlds[1].spawnMany(12));
  });

  it('either loads or is refused whole, whichever byte is changed', () => {
    const body = binary.subarray(16, -4);
    for (let at = 0; at < body.length; at++) {
      for (const byte of [0, 1, 2, 255]) {
        const world = new World();
        const kept = world.spawn(Mass({ kg: 3 }));
        try {
          load(world, framed(Uint8Array.from(body).with(at, byte), 2), TYPES);
        } catch (error) {
          expect([error.code?.slice(0, 6), world.size, world.get(kept, Mass)]).toEqual([
            'ORRERY',
            1,
            { kg: 3 },
          ]);
          continue;
        }
        world.spawnMany(20);
        expect(loaded(save(world)).size).toBe(world.size);
      }
    }
  });

  it('takes an entity that was added by hand in a free slot', () => {
    const document = JSON.parse(json);
    const [id] = document.layout.free;
    document.entities.push({ id, components: {} });
    const world = loaded(JSON.stringify(document));
    expect(world.isAlive(id)).toBe(true);
    expect(world.spawnMany(5)).not.toContain(id);
  });

  it('refuses many links for a relation that now has one target', () => {
    const OneLike = relation('Likes', { fields: { strength: 'f32', why: 'string' } });
    const types = TYPES.map((type) => (type === Likes ? OneLike : type));
    expect(thrown(() => loaded(binary, types)).help).toContain('many: true');
  });
});

describe('a load', () => {
  it('adds only a requirement that is new since the save', () => {
    const world = new World();
    const ship = world.spawn(Ship);
    world.remove(ship, Mass);
    const Crew = component('Crew');
    const NewShip = component('Ship', { escort: 'entity' }, { requires: [Mass, Crew] });
    expect(namesOf(loaded(save(world), [NewShip, Mass, Crew]), ship)).toEqual(['Ship', 'Crew']);
  });

  it('takes a world whose required relation has lost its target', () => {
    const Chases = relation('Chases');
    const Missile = component('Missile', { fuel: 'u8' }, { requires: [Chases] });
    const world = new World();
    const plane = world.spawn();
    const missile = world.spawn(Missile, Chases.to(plane));
    world.despawn(plane);
    world.add(missile, Missile({ fuel: 3 }));
    expect(namesOf(loaded(save(world), [Missile, Chases]), missile)).toEqual(['Missile']);
  });

  it('issues the next ids of a world that had deferred spawns waiting', () => {
    const world = new World();
    const commands = new Commands(world);
    commands.spawn();
    const copy = loaded(save(world));
    commands.apply();
    expect(copy.spawnMany(2)).toEqual(world.spawnMany(2));
  });

  it('frees ids in the order of a world that an import had once set back', () => {
    const world = new World();
    world.despawn(world.spawn());
    world.despawn(world.spawn());
    importEntities(world, [{ entities: [1], components: [] }]);
    world.clear();
    world.on(world.spawnMany(3)[0], entityEvent('Poke'), () => {});
    const worlds = [world, loaded(save(world))];
    for (const each of worlds) each.clear();
    expect(worlds[1].spawnMany(3)).toEqual(worlds[0].spawnMany(3));
  });

  it('keeps entities disabled, though no list names the tag', () => {
    const world = new World();
    const entity = world.spawn(Mass, Disabled);
    expect(loaded(save(world, [Mass]), [Mass]).has(entity, Disabled)).toBe(true);
  });

  it.each(['rows', 'chunks'])('ends a loop over %s, whose writes never reach the loaded world', (kind) => {
    const world = new World();
    world.spawnMany(3, Mass({ kg: 1 }));
    world.spawn(Mass({ kg: 1 }), Ship);
    const before = saveJson(world);
    const live = world.query(query({ mass: mut(Mass) }));
    let steps = 0;
    for (const { mass } of kind === 'rows' ? live : live.chunks()) {
      steps++;
      load(world, before, TYPES);
      if (kind === 'chunks') mass.kg.fill(9);
      else expect(thrown(() => (mass.kg = 9)).code).toBe('ORRERY_ECS_DEAD_ENTITY');
    }
    expect([steps, saveJson(world)]).toEqual([1, before]);
  });

  it('can be told from a spawn by observers', () => {
    const world = new World();
    world.spawn(Mass);
    const heard = [];
    world.onRemove(Mass, () => heard.push(['remove', world.isLoading]));
    world.onAdd(Ship, () => heard.push(['nested', world.isLoading]));
    world.onEnter(query({ Mass }), () => heard.push(['enter', world.isLoading]));
    world.onAdd(Mass, (entity) => {
      world.add(entity, Ship);
      heard.push(['add', world.isLoading]);
    });
    load(world, save(world), TYPES);
    expect(heard.splice(0).join(' ')).toBe('remove,true nested,false add,true enter,true');
    world.spawn(Mass);
    expect(heard.join(' ')).toBe('nested,false add,false enter,false');
  });

  it('merges an id out of an object and into a relation, and one that is in the data of a link', () => {
    const Box = ref('Box');
    const Parent = component('Parent', { box: Box });
    const Saw = relation('Saw', { many: true, fields: { box: Box } });
    const codecs = [codec(Box, { encode: ({ id }) => id, decode: (id, entity) => ({ id: entity(id) }) })];
    const migrations = [migration(Parent, ChildOf, ({ box }) => ({ target: box.id }))];
    const world = new World();
    const [a, b] = world.spawnMany(2);
    const child = world.spawn(
      Parent({ box: { id: a } }),
      Saw({ target: a, box: { id: b } }),
      Saw({ target: b, box: { id: a } }),
    );
    const idOf = load(world, save(world, { codecs }), [ChildOf, Saw], { codecs, migrations, merge: true });
    expect(world.related(idOf(a), ChildOf)).toEqual([idOf(child)]);
    expect([a, b].map((each) => world.get(idOf(child), Saw.to(idOf(each))).box.id)).toEqual([
      idOf(b),
      idOf(a),
    ]);
  });
});

describe('an app', () => {
  const Game = state('Game', ['menu', 'playing']);

  function game() {
    const log = [];
    const app = gameWith(Game, Time).addPlugins(statePlugin(Game));
    for (const value of Game.values)
      app.addSystems(
        onEnter(Game, value),
        system(value, {}, () => void log.push(value)),
      );
    app.addSystems(
      Stage.FixedUpdate,
      system('step', { time: Time }, ({ time }) => void log.push(time.elapsed)),
    );
    return { app, log };
  }

  it('resumes its states and its clock, and enters no state again', () => {
    const [first, second] = [game(), game()];
    first.app.resource(Game).set('playing');
    first.app.resource(Time).scale = 0.5;
    first.app.update(0.05);
    first.app.resource(Game).set('menu');
    load(second.app, save(first.app));
    first.log.length = 0;
    for (const { app } of [first, second]) app.update(0.05);
    expect(second.log).toEqual(first.log);
    expect(saveJson(second.app)).toBe(saveJson(first.app));
    expect(first.log).toContain('menu');
  });

  it.each([
    ['"menu"', '"gone"'],
    ['"scale":1', '"scale":-1'],
    ['"elapsed":0', '"elapsed":"0"'],
  ])('refuses a save in which %s has become %s', (from, to) => {
    const { app } = game();
    expect(thrown(() => load(app, saveJson(app).replace(from, to))).code).toBe(
      'ORRERY_SNAPSHOT_BAD_RESOURCE',
    );
  });

  it('stores a class under its storedName, and still finds what was stored under its own', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const appWith = (Class) =>
      gameWith(codec(Class, { encode: ({ n }) => n, decode: (n) => Object.assign(new Class(), { n }) }));
    const saveOf = (Class) =>
      save(appWith(Class).insertResource(Class, Object.assign(new Class(), { n: 4 })));
    class Minified {
      static storedName = 'game.Purse';
      n = 0;
    }
    class Purse {
      static storedName = 'game.Purse';
      n = 0;
    }
    for (const bytes of [saveOf(Minified), saveOf(class Purse {})]) {
      const app = appWith(Purse);
      load(app, bytes);
      expect(app.resource(Purse).n).toBe(4);
    }
    expect(warn.mock.calls).toEqual([[expect.stringContaining('UNNAMED_CLASS')]]);
  });

  it('is warned once of a component that nobody registered, but not of one that a list leaves out', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const app = gameWith(Mass);
    app.resource(World).spawn(Ship, Disabled);
    save(app, [Mass]);
    expect(warn).not.toHaveBeenCalled();
    save(app);
    save(app);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('leaves out "Ship", which')]]);
  });
});
