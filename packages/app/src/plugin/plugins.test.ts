import { App, definePlugin, Logger, minimalPlugins, pluginGroup, Stage, Tasks } from '@orrery/app';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { codeOf, fail, recorder, thrown } from '../../test/helpers.js';

const plugin = (name, requires = [], build = () => {}) => ({ name, requires, build });

describe('plugins', () => {
  it('builds each once and after its requirements, in any order of adding', () => {
    const graphs = fc.array(fc.tuple(fc.array(fc.nat(), { maxLength: 3 }), fc.nat(), fc.boolean()), {
      maxLength: 12,
    });
    fc.assert(
      fc.property(graphs, (graph) => {
        const built = [];
        const all = graph.map(([picks, position, flush], id) => ({
          ...plugin(`p${id}`, id ? picks.map((pick) => `p${pick % id}`) : [], () => built.push(`p${id}`)),
          position,
          flush,
        }));
        const app = new App();
        const batch = [];
        for (const next of all.toSorted((a, b) => a.position - b.position)) {
          batch.push(next);
          if (next.flush) app.addPlugins(...batch.splice(0));
        }
        app.addPlugins(batch);
        expect(built.toSorted()).toEqual(all.map(({ name }) => name).toSorted());
        for (const { name, requires } of all) {
          for (const other of requires) expect(built.indexOf(other)).toBeLessThan(built.indexOf(name));
        }
      }),
      { seed: 1 },
    );
  });

  it('builds a nested plugin at once, and a sibling only afterwards', () => {
    const { log, take } = recorder();
    const inner = plugin('inner', [], () => log.push('inner'));
    const child = plugin('child', ['outer'], () => log.push('child'));
    const outer = plugin('outer', [], (app) => {
      app.addPlugins(child, inner);
      log.push('outer');
    });
    new App().addPlugins(
      outer,
      plugin('sibling', [], () => log.push('sibling')),
    );
    expect(take()).toBe('inner outer sibling child');
  });

  it('names a waiting plugin and what it lacks at update, start and run', async () => {
    const make = () =>
      new App().addPlugins(plugin('game', ['physics']), plugin('physics', ['ecs', { name: 'math' }]));
    const expected = {
      code: 'ORRERY_APP_MISSING_PLUGIN',
      message: expect.stringMatching(/"physics".*"ecs", "math"/),
    };
    expect(thrown(() => make().update())).toMatchObject(expected);
    await expect(make().start()).rejects.toMatchObject(expected);
    await expect(make().run()).rejects.toMatchObject(expected);
  });

  it('prints a requirement cycle without the plugins that only lead to it', () => {
    const app = new App().addPlugins(plugin('x', ['a']), plugin('a', ['b']), plugin('b', ['a']));
    expect(thrown(() => app.update())).toMatchObject({
      code: 'ORRERY_APP_PLUGIN_CYCLE',
      message: expect.stringContaining(': a -> b -> a.'),
    });
  });

  it('refuses a duplicate, and then adds nothing of that call', () => {
    const app = new App().addPlugins(plugin('a'));
    expect(codeOf(() => app.addPlugins(plugin('b'), plugin('a')))).toBe('DUPLICATE');
    expect(codeOf(() => app.addPlugins({ ...plugin('a'), unique: false }))).toBe('DUPLICATE');
    expect(app.hasPlugin('b')).toBe(false);
  });

  it('lists non-unique plugins with their options', () => {
    const seen = [];
    const route = definePlugin({ name: 'route', unique: false, build: (_, options) => seen.push(options) });
    const app = new App().addPlugins(route('/a'), route('/b'), { ...plugin('route'), unique: false });
    expect(seen).toEqual(['/a', '/b']);
    expect(app.getPlugins(route).map(({ options }) => options)).toEqual(['/a', '/b']);
    expect(app.getPlugins('route')).toHaveLength(3);
    expect([app.hasPlugin(route), app.hasPlugin('other')]).toEqual([true, false]);
  });

  it('names the innermost plugin that failed, and refuses to run half built', () => {
    const cause = new Error('boom');
    const app = new App();
    const outer = plugin('outer', [], () => app.addPlugins(plugin('inner', [], fail(cause))));
    const error = thrown(() => app.addPlugins(outer));
    expect(error).toMatchObject({
      code: 'ORRERY_APP_PLUGIN_FAILED',
      message: 'Plugin "inner" failed to build: boom',
    });
    expect(error.cause).toBe(cause);
    expect(thrown(() => app.update())).toBe(error);
  });

  it('refuses an async build, an uncalled factory and a requirement that has not loaded', () => {
    const add = (value) => () => new App().addPlugins(value);
    expect(thrown(add(plugin('a', [], async () => {}))).cause.message).toContain('onStartup');
    expect(thrown(add(definePlugin(plugin('a')))).message).toContain('calling its factory');
    for (const bad of [plugin('a', [undefined]), plugin(''), undefined, 'name']) {
      expect(codeOf(add(bad))).toBe('BAD_ARGUMENT');
    }
  });

  it('accepts a plugin between frames', () => {
    const { note, take } = recorder();
    const app = new App();
    app.update();
    app.addPlugins(plugin('late', [], () => app.addSystems(Stage.Update, note('late')))).update();
    expect(take()).toBe('late');
  });
});

describe('groups', () => {
  const names = (group) => Array.from(group, ({ name }) => name).join(' ');
  const base = pluginGroup('base', plugin('a'), pluginGroup('inner', plugin('b'), plugin('c')));

  it('returns an edited copy', () => {
    const edited = base
      .disable('b')
      .addBefore('a', plugin('x'))
      .addAfter({ name: 'a' }, plugin('y'))
      .add(plugin('z'));
    expect(names(edited)).toBe('x a y c z');
    expect(names(base.replace(plugin('d'), 'b'))).toBe('a d c');
    expect(names(base)).toBe('a b c');
  });

  it('replaces a member by one of its name', () => {
    const other = plugin('b');
    expect(new App().addPlugins(base.replace(other)).getPlugins('b')[0]).toBe(other);
  });

  it('lists its members when an edit names a stranger', () => {
    expect(thrown(() => base.disable('q'))).toMatchObject({
      code: 'ORRERY_APP_NOT_ADDED',
      help: 'The group "base" has: a, b, c.',
    });
  });

  it('has a minimal group', () => {
    const app = new App().addPlugins(minimalPlugins());
    expect([app.hasResource(Logger), app.hasResource(Tasks)]).toEqual([true, true]);
  });
});

it('builds the oldest plugin that is ready, as a naive search would', () => {
  const graphs = fc.array(fc.array(fc.nat(7), { maxLength: 2 }), { maxLength: 8 });
  fc.assert(
    fc.property(graphs, (graph) => {
      const built = [];
      new App().addPlugins(
        graph.map((needs, id) => plugin(`${id}`, needs.map(String), () => built.push(id))),
      );
      const expected = [];
      const isReady = (needs, id) =>
        !expected.includes(id) && needs.every((other) => expected.includes(other));
      while (graph.some(isReady)) expected.push(graph.findIndex(isReady));
      expect(built).toEqual(expected);
    }),
    { seed: 2, numRuns: 300 },
  );
});

it('keeps groups apart that were made of one by add', () => {
  const base = pluginGroup('base', plugin('a'));
  const groups = [base.add(plugin('b')), base.add(plugin('c')), base];
  expect(groups.map((group) => Array.from(group, ({ name }) => name).join(''))).toEqual(['ab', 'ac', 'a']);
  expect(codeOf(() => base.disable('b'))).toBe('NOT_ADDED');
});
