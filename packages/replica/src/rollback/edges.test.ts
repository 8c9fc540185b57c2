import { App, local, reader, Stage, system, writer } from '@orrery/app';
import { key } from '@orrery/containers';
import { component, ecsPlugin, World } from '@orrery/ecs';
import { event } from '@orrery/events';
import { rollbackPlugin } from '@orrery/replica';
import { describe, expect, it } from 'vitest';

const STEP = 1 / 60;
const Moves = key('Moves');
const Beep = event('Beep');

/** A game with one player, whose inputs are numbers. */
function game(options, ...systems) {
  const app = new App().addPlugins(
    ecsPlugin(),
    rollbackPlugin(Moves, { players: ['a'], idle: 0, ...options }),
  );
  app.addSystems(Stage.FixedUpdate, ...systems);
  return { app, moves: app.resource(Moves), world: app.resource(World) };
}

describe('a reader in FixedUpdate', () => {
  it.each([
    ['on real inputs, in one frame', true, 6],
    ['on real inputs, a tick a frame', true, 1],
    ['on guesses, in one frame', false, 6],
  ])('that first runs late gets the events of two ticks, %s', (_, isTimely, pace) => {
    const read = [];
    const { app, moves } = game(
      {},
      system('send', { beeps: writer(Beep) }, ({ beeps }) => beeps.send(moves.tick)),
      system('read', { beeps: reader(Beep) }, ({ beeps }) => void read.push(...beeps), {
        runIf: () => moves.tick === 5,
      }),
    );
    for (let tick = 0; isTimely && tick < 6; tick++) moves.setInput(tick, 'a', 0);
    while (moves.tick < 6) app.update(pace * STEP);
    expect(read).toEqual([4, 5]);
  });

  it('gets the events from outside that came just before a rewind, once and in order', () => {
    const read = [];
    const { app, moves } = game(
      {},
      system('read', { beeps: reader(Beep) }, ({ beeps }) => {
        for (const beep of beeps) read.push([beep, moves.tick]);
      }),
    );
    app.update(2 * STEP);
    for (const tick of [0, 1]) {
      void app.emit(Beep, tick);
      moves.setInput(tick, 'a', tick + 1);
      app.update(0);
    }
    void app.emit(Beep, 2);
    app.update(2 * STEP);
    expect(read).toEqual([0, 1, 2].map((beep) => [beep, 2]));
  });

  it('gets nothing that observers sent during a rewind', () => {
    const Shot = component('Shot');
    const read = [];
    const { app, moves, world } = game(
      {},
      system('step', { beeps: reader(Beep) }, ({ beeps }) => {
        read.push(...beeps);
        if (moves.input('a') === 0) world.spawn(Shot);
      }),
    );
    world.onRemove(Shot, () => void app.emit(Beep, 'gone'));
    app.update(STEP);
    moves.setInput(0, 'a', 1);
    app.update(2 * STEP);
    expect([world.size, read]).toEqual([0, []]);
  });
});

it('replays for a late input that a tick gives, however many ticks the frame has left', () => {
  const sums = [];
  const { app, moves } = game(
    { window: 2 },
    system('step', { own: local(() => ({ sum: 0 })) }, ({ own }) => {
      if (moves.tick > 0) moves.setInput(moves.tick - 1, 'a', moves.tick);
      sums[moves.tick] = own.sum += moves.input('a');
    }),
  );
  app.update(8 * STEP);
  app.update(0);
  expect([moves.tick, moves.confirmedTick, sums.slice(0, 7)]).toEqual([8, 6, [1, 3, 6, 10, 15, 21, 28]]);
});

it('can rewind to the ticks from before a replacement widened its window', async () => {
  const seen = [];
  const { app, moves } = game(
    { window: 2 },
    system('step', {}, () => void seen.push(moves.input('a'))),
  );
  app.update(2 * STEP);
  await app.replacePlugin(rollbackPlugin(Moves, { players: ['a'], idle: 0, window: 5 }));
  app.update(3 * STEP);
  moves.setInput(0, 'a', 1);
  app.update(0);
  expect(seen).toEqual([0, 0, 0, 0, 0, 1, 1, 1, 1, 1]);
});

it('passes over the last messages of a player whose leaving is confirmed', () => {
  const { app, moves } = game({});
  moves.removePlayer('a', 1);
  moves.setInput(0, 'a', 0);
  app.update(2 * STEP);
  expect([moves.confirmedTick, moves.setInput(3, 'a', 1)]).toEqual([1, false]);
  expect(() => moves.setInput(3, 'stranger', 1)).toThrow(/does not take part/);
  moves.addPlayer('a', 3);
  expect(moves.setInput(3, 'a', 1)).toBe(true);
});

describe.each([Map, Set, Array, Date])('the fields of a subclass of %o', (Base) => {
  class Purse extends Base {
    gold = 0;
  }

  it('are rewound', () => {
    const { app, moves } = game(
      { resources: [Purse] },
      system('earn', { purse: Purse }, ({ purse }) => {
        purse.gold += 1 + moves.input('a');
      }),
    );
    app.insertResource(Purse, new Purse()).update(STEP);
    moves.setInput(0, 'a', 5);
    app.update(0);
    expect(app.resource(Purse).gold).toBe(6);
  });

  it('are checked', () => {
    let stray = 0;
    const { app } = game(
      { resources: [Purse], check: true },
      system('earn', { purse: Purse }, ({ purse }) => {
        purse.gold = ++stray;
      }),
    );
    expect(() => app.insertResource(Purse, new Purse()).update(STEP)).toThrow(/"gold": 1.*"gold": 2/);
  });
});
