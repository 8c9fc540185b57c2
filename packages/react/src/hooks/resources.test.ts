import { App, Stage, state, statePlugin, system, Time } from '@orrery/app';
import { key } from '@orrery/containers';
import { load, save } from '@orrery/snapshot';
import { describe, expect, it } from 'vitest';
import { allowComplaints, game, reacts } from '../../test/reacts.js';

const Score = key('Score', () => ({ points: 0, best: 0 }));
const Value = key('Value');
const Game = state('Game', ['menu', 'playing', 'over']);

class Wallet {
  #coins = 0;
  owners = ['me'];
  get coins() {
    return this.#coins;
  }
  earn() {
    this.#coins++;
  }
}

describe.each(reacts)('with React $major', (kit) => {
  const { mountHook, frame, useAppState, useOptionalResource, useResource } = kit;

  describe('useResource', () => {
    it('renders when a resource is replaced by another value', async () => {
      const app = new App().insertResource(Value, 1);
      const { renders } = await mountHook(app, () => useResource(Value));
      for (const value of [1, Number.NaN, Number.NaN, undefined, null, 'text']) {
        app.insertResource(Value, value);
        await frame(app);
      }
      expect(renders).toEqual([1, Number.NaN, undefined, null, 'text']);
    });

    it('gives the resource itself, and renders when a system changes it in place', async () => {
      const count = system('count', { score: Score }, ({ score }) => {
        score.points = Math.min(score.points + 1, 2);
      });
      const app = new App().initResource(Score).addSystems(Stage.Update, count);
      const { renders } = await mountHook(app, () => {
        const score = useResource(Score);
        return score === app.resource(Score) && score.points;
      });
      for (let i = 0; i < 4; i++) await frame(app);
      expect(renders).toEqual([0, 1, 2]);
      expect(Object.isFrozen(app.resource(Score))).toBe(false);
    });

    it('sees the public fields of an instance, and with a selector what its getters tell', async () => {
      const app = new App().initResource(Wallet);
      const whole = await mountHook(app, () => useResource(Wallet).owners.join());
      const coins = await mountHook(app, () => useResource(Wallet, (wallet) => wallet.coins));
      app.resource(Wallet).owners.push('you');
      await frame(app);
      app.resource(Wallet).earn();
      await frame(app);
      expect([whole.renders, coins.renders]).toEqual([
        ['me', 'me,you'],
        [0, 1],
      ]);
    });

    it('renders with a selector only when its result changes, and uses the latest selector', async () => {
      const app = new App();
      const hook = ({ every }) => useResource(Time, (time) => ({ lap: Math.floor(time.frame / every) }));
      const { renders, rerender } = await mountHook(app, hook, { every: 3 });
      for (let i = 0; i < 4; i++) await frame(app);
      await rerender({ every: 3 });
      await rerender({ every: 1 });
      await frame(app);
      expect(renders.map(({ lap }) => lap)).toEqual([0, 1, 1, 4, 5]);
      expect(renders[2]).toBe(renders[1]);
    });

    it.each([
      ['a nested object', () => ({ a: { b: 1 } }), (value) => value.a.b++],
      ['a new property', () => ({}), (value) => Object.assign(value, { a: undefined })],
      ['an object with no prototype', () => Object.create(null), (value) => Object.assign(value, { a: 1 })],
      [
        'a property named __proto__',
        () => JSON.parse('{"__proto__":[1]}'),
        (value) => Object.values(value)[0].pop(),
      ],
      ['an array', () => [{ a: 1 }], (value) => value.push(2)],
      ['a map', () => new Map([['a', [1]]]), (value) => value.get('a').push(2)],
      ['the keys of a map', () => new Map([['a', 1]]), (value) => value.set('b', 1).delete('a')],
      ['a set', () => new Set([1]), (value) => value.add(2)],
      ['a date', () => new Date(0), (value) => value.setTime(1)],
      ['a typed array', () => new Float32Array(2), (value) => value.fill(1, 1)],
      ['a Buffer', () => Buffer.alloc(2), (value) => value.fill(1, 1)],
    ])('sees a change inside %s, and leaves what it gave before as it was', async (_, make, change) => {
      const app = new App().insertResource(Value, make());
      const selected = await mountHook(app, () => useResource(Value, (value) => value));
      const whole = await mountHook(app, () => useResource(Value));
      await frame(app);
      change(app.resource(Value));
      await frame(app);
      await frame(app);
      expect(selected.renders).toStrictEqual([make(), app.resource(Value)]);
      expect(whole.renders).toHaveLength(2);
    });

    it('keeps the unchanged parts of a selection, and leaves instances and cycles alone', async () => {
      const value = { players: [{ points: 0 }, { points: 0 }], wallet: new Wallet() };
      value.self = value;
      const app = new App().insertResource(Value, value);
      const { renders } = await mountHook(app, () => useResource(Value, (all) => all));
      await frame(app);
      value.players[1].points++;
      await frame(app);
      const [before, after] = renders;
      expect(renders.map(({ players }) => players[1].points)).toEqual([0, 1]);
      expect(after.players[0]).toBe(before.players[0]);
      expect(after.wallet).toBe(value.wallet);
      expect([after, after.players, value].map(Object.isFrozen)).toEqual([true, true, false]);
    });

    it.each([
      ['makes a new instance', () => new Wallet(), 'ORRERY_REACT_UNSTABLE_VALUE'],
      ['makes a new function', () => ({ reset: () => {} }), 'ORRERY_REACT_UNSTABLE_VALUE'],
      ['makes a new element', () => kit.h('p'), 'ORRERY_REACT_UNSTABLE_VALUE'],
      ['returns a promise', () => Promise.resolve(), 'ORRERY_REACT_BAD_ARGUMENT'],
    ])('refuses a selector that %s', async (_, selector, code) => {
      allowComplaints();
      const view = await mountHook(new App(), () => useResource(Time, selector));
      expect(view.text()).toBe(`caught ${code}`);
    });

    it('gives the failure of a selector to the boundary, while the frame and other hooks go on', async () => {
      allowComplaints();
      const app = new App();
      const failing = await mountHook(app, () =>
        useResource(Time, ({ frame }) => {
          if (frame > 0) throw new Error('too late');
        }),
      );
      const other = await mountHook(app, () => useResource(Time).frame);
      await frame(app);
      expect([failing.text(), other.renders, app.errors()]).toEqual(['caught too late', [0, 1], []]);
    });

    it('throws for an absent resource, where useOptionalResource gives undefined', async () => {
      allowComplaints();
      const app = new App();
      const optional = await mountHook(app, () => [
        useOptionalResource(Score),
        useOptionalResource(Score, ({ points }) => points),
      ]);
      app.initResource(Score);
      await frame(app);
      const required = await mountHook(app, () => useResource(Score));
      const score = app.removeResource(Score);
      await frame(app);
      expect(optional.renders).toEqual([
        [undefined, undefined],
        [score, 0],
        [undefined, undefined],
      ]);
      expect(required.text()).toBe('caught ORRERY_APP_MISSING_RESOURCE');
    });
  });

  it('useResource follows a state, whose fields are private', async () => {
    const app = new App().addPlugins(statePlugin(Game));
    const { renders } = await mountHook(app, () => useResource(Game).current);
    await frame(app);
    app.resource(Game).set('playing');
    await frame(app);
    await frame(app);
    expect(renders).toEqual(['menu', 'playing']);
  });

  it('useAppState shows a transition once it has happened, and keeps its setter', async () => {
    const app = new App().addPlugins(statePlugin(Game));
    const { renders } = await mountHook(app, () => useAppState(Game));
    const [[, set]] = renders;
    await frame(app);
    set('playing');
    expect(renders).toHaveLength(1);
    await frame(app);
    await frame(app);
    expect(renders).toEqual([
      ['menu', set],
      ['playing', set],
    ]);
  });

  it('shows the resources and states that a load brings', async () => {
    const { app } = game(statePlugin(Game));
    app.initResource(Score).registerType(Score, Game).update(0);
    const saved = save(app);
    const { renders } = await mountHook(app, () => `${useAppState(Game)[0]} ${useResource(Score).points}`);
    app.resource(Game).set('over');
    app.resource(Score).points = 7;
    await frame(app);
    load(app, saved);
    await frame(app);
    expect(renders).toEqual(['menu 0', 'over 7', 'menu 0']);
  });
});
