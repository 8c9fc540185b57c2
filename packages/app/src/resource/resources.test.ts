import { App, local, optional, Stage, system, Time, TypeRegistry } from '@orrery/app';
import { key } from '@orrery/containers';
import { describe, expect, it } from 'vitest';
import { codeOf, fail, thrown } from '../../test/helpers.js';

const Score = key('Score');
const Cache = key('Cache', () => new Map());
class Counter {
  count = 0;
}

describe('resources', () => {
  it('inserts, replaces, refuses a duplicate and removes', () => {
    const app = new App().addResource(Score, 0).insertResource(Score, 2);
    expect(codeOf(() => app.addResource(Score, 3))).toBe('DUPLICATE');
    expect(app.removeResource(Score)).toBe(2);
    expect(app.findResource(Score)).toBeUndefined();
    expect(codeOf(() => app.resource(Score))).toBe('MISSING_RESOURCE');
  });

  it('treats undefined as a value', () => {
    const seen = [];
    const app = new App().insertResource(Score, undefined).initResource(Score, () => 1);
    app
      .addSystems(
        Stage.Update,
        system('s', { Score }, (params) => seen.push({ ...params })),
      )
      .update();
    expect(app.resource(Score)).toBeUndefined();
    expect(seen).toStrictEqual([{ Score: undefined }]);
  });

  it('makes one from a default, a class or a factory, for each app, and keeps one that is there', () => {
    const app = new App()
      .initResources(Cache, Counter)
      .initResource(Score, (own) => own.resource(Counter).count + 7);
    const cache = app.resource(Cache);
    expect(app.initResource(Cache).resource(Cache)).toBe(cache);
    expect(new App().initResource(Cache).resource(Cache)).not.toBe(cache);
    expect(app.resource(Score)).toBe(7);
    expect(thrown(() => new App().initResource(Score)).message).toContain('"Score"');
  });

  it('inserts several or none, and lists them', () => {
    const app = new App();
    expect(() => app.insertResources([Score, 1], [Counter, 'wrong'])).toThrow('Counter');
    expect(app.hasResource(Score)).toBe(false);
    app.insertResources([Score, 1], [Cache, new Map()]);
    expect(app.resources().map(([type]) => type)).toEqual([Time, TypeRegistry, Score, Cache]);
  });

  it('disposes what it made, newest first, and nothing that was lent or taken out', async () => {
    const log = [];
    const thing = (name) => ({ [Symbol.dispose]: () => log.push(name) });
    const [first, second, lent, alias, taken, replaced] = Array.from('abcdef', (name) => key(name));
    const app = new App()
      .onShutdown(() => log.push('hook'))
      .initResource(second, () => {
        return {
          [Symbol.asyncDispose]: () => new Promise((done) => setTimeout(() => done(log.push('second')), 5)),
        };
      })
      .initResource(first, () => thing('first'))
      .insertResource(lent, thing('lent'))
      .initResource(alias, (own) => own.resource(lent))
      .initResource(taken, () => thing('taken'))
      .initResource(replaced, () => thing('replaced'))
      .insertResource(replaced, thing('replacement'));
    app.removeResource(taken);
    await app.run();
    expect(log).toEqual(['hook', 'replaced', 'first', 'second']);
  });

  it('goes on disposing after one throws', async () => {
    const error = new Error('boom');
    let disposed = 0;
    const app = new App()
      .initResource(Score, () => ({ [Symbol.dispose]: () => disposed++ }))
      .initResource(Cache, () => ({ [Symbol.dispose]: fail(error) }));
    await expect(app.run()).rejects.toBe(error);
    expect(disposed).toBe(1);
  });
});

describe('parameters', () => {
  it('follows a resource as it comes, changes and goes', () => {
    const seen = [];
    const app = new App().addSystems(
      Stage.Update,
      system('s', { score: optional(Score) }, ({ score }) => seen.push(score)),
    );
    app.update();
    for (const value of [0, -0, 2]) app.insertResource(Score, value).update();
    app.removeResource(Score);
    app.update();
    expect(seen).toEqual([undefined, 0, -0, 2, undefined]);
  });

  it('names the system that needs a missing resource', () => {
    const app = new App().addSystems(
      Stage.Update,
      system('fall', { score: Score }, () => {}),
    );
    expect(thrown(() => app.update())).toMatchObject({
      code: 'ORRERY_APP_MISSING_RESOURCE',
      message: 'System "fall" needs the resource "Score", which was never inserted.',
      help: 'Call app.insertResource(Score, value), or ask for optional(Score).',
    });
  });

  it('keeps a local for each app', () => {
    const seen = [];
    const count = system('count', { own: local(() => ({ n: 0 })) }, ({ own }) => seen.push(++own.n));
    const [a, b] = [new App(), new App()].map((app) => app.addSystems(Stage.Update, count));
    for (const app of [a, a, b]) app.update();
    expect(seen).toEqual([1, 2, 1]);
  });

  it('binds a class with a static bindParam, and disposes it only after a run that removed it', () => {
    const log = [];
    class Handle {
      open = true;
      static bindParam(_, context) {
        log.push(context);
        return { get: () => new Handle(), dispose: () => log.push('disposed') };
      }
    }
    const params = { handle: Handle, app: App };
    const user = system('user', params, ({ handle, app }) => log.push(app.removeSystem(user), handle.open), {
      allowConflicts: true,
    });
    new App().addSystems(Stage.Last, user).update();
    expect(log).toEqual([
      { system: 'user', name: 'handle', stage: Stage.Last, params, allowConflicts: true },
      true,
      true,
      'disposed',
    ]);
  });

  it('adds no system of a call in which a parameter refuses, and disposes the bindings', async () => {
    let disposed = 0;
    const fine = { bindParam: () => ({ get() {}, dispose: () => disposed++ }) };
    const good = system('good', { fine }, () => {});
    const bad = system('bad', { fine, other: { bindParam: fail(new Error('no')) } }, () => {});
    const app = new App();
    expect(() => app.addSystems(Stage.Update, good, bad)).toThrow('no');
    expect(app.hasSystem(good)).toBe(false);
    app.addSystems(Stage.Update, good).update();
    expect(disposed).toBe(2);
    await app.stop();
    expect(disposed).toBe(3);
  });

  it('refuses at definition what is no parameter, and lets a system be called directly', () => {
    expect(thrown(() => system('s', { gravity: undefined }, () => {})).message).toContain('"gravity" of "s"');
    const counter = new Counter();
    system('s', { counter: Counter }, (params) => params.counter.count++)({ counter });
    expect(counter.count).toBe(1);
  });
});

describe('the type registry', () => {
  it('lists types, finds them by name and holds typed data', () => {
    const registry = new App().registerType(Counter, Score, Counter).resource(TypeRegistry);
    registry.attach(Cache, Score, 3).register(Cache);
    expect(registry.types()).toEqual([Counter, Score, Cache]);
    expect([registry.data(Cache, Score), registry.data(Counter, Score)]).toEqual([3, undefined]);
    expect([registry.find('Counter'), registry.find('other')]).toEqual([Counter, undefined]);
  });

  it('refuses to choose between two types of one name', () => {
    const registry = new TypeRegistry().register(Score).register(key('Score'));
    expect(codeOf(() => registry.find('Score'))).toBe('AMBIGUOUS_TYPE');
  });
});

it('refuses a value in place of a factory', () => {
  expect(codeOf(() => new App().initResource(Score, 5))).toBe('BAD_ARGUMENT');
});

it('still disposes a resource when a second key for it is removed', async () => {
  let disposed = 0;
  const [Own, Alias] = [key('Own', () => ({ [Symbol.dispose]: () => disposed++ })), key('Alias')];
  const app = new App().initResource(Own).initResource(Alias, (app) => app.resource(Own));
  app.removeResource(Alias);
  await app.run();
  expect(disposed).toBe(1);
});
