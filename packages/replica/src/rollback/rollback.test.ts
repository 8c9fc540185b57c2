import { App, reader, Stage, system, Time, writer } from '@orrery/app';
import { key } from '@orrery/containers';
import { component, ecsPlugin, exportWorld, mut, query, World } from '@orrery/ecs';
import { event } from '@orrery/events';
import { rollbackPlugin } from '@orrery/replica';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { brawl, Fired, Ledger, Moves, Phase, Shot, STEP, Stepped } from '../../test/brawl.js';

const coded = (code, text = '') =>
  expect.objectContaining({ code: `ORRERY_REPLICA_${code}`, message: expect.stringContaining(text) });
const TICKS = 40;

function stateOf({ app, world }) {
  const { groups, layout } = exportWorld(world);
  return { groups, layout, ledger: app.resource(Ledger), phase: app.resource(Phase).current };
}

/** A game with one system, whose inputs are numbers. */
function small(params, run, options) {
  const app = new App().addPlugins(
    ecsPlugin(),
    rollbackPlugin(Moves, { players: ['a'], idle: 0, ...options }),
  );
  app.addSystems(Stage.FixedUpdate, system('step', { moves: Moves, ...params }, run));
  return { app, moves: app.resource(Moves), world: app.resource(World) };
}

describe('against a game that gets every input in time', () => {
  const turn = fc.record({ power: fc.constantFrom(0, 0, 1, 2, 3), delay: fc.nat(12), echo: fc.nat(30) });
  const scripts = fc.array(fc.tuple(turn, turn, turn), { minLength: TICKS, maxLength: TICKS });
  const paces = fc.array(fc.nat(3), { minLength: 1, maxLength: 5 }).filter((pace) => pace.some(Boolean));
  const PLAYERS = [0, 'b', 'late'];

  function play(script, pace, options, isLate) {
    const game = brawl(options);
    const { app, moves } = game;
    const heard = { stepped: [], fired: [], inUpdate: [] };
    app.on(Stepped, ({ tick }) => void heard.stepped.push(tick));
    app.on(Fired, ({ tick, player }) => void heard.fired.push(`${tick} ${player}`));
    app.addSystems(
      Stage.Update,
      system(
        'watch',
        { stepped: reader(Stepped) },
        ({ stepped }) => void heard.inUpdate.push(...stepped.read().map(({ tick }) => tick)),
      ),
    );
    moves.addPlayer('late', 10);
    moves.removePlayer('late', 30);
    for (let frame = 0; moves.confirmedTick < TICKS - 1; frame++) {
      for (const [tick, turns] of script.entries()) {
        for (const [i, { power, delay, echo }] of turns.entries()) {
          const isDue = isLate ? frame === tick + delay || frame === tick + echo : frame === 0;
          if (isDue && (i < 2 || tick < 30)) moves.setInput(tick, PLAYERS[i], { power });
        }
      }
      app.update(Math.min(pace[frame % pace.length], TICKS - moves.tick) * STEP);
    }
    return { ...game, heard };
  }

  it.each([
    ['as it is by default', {}, 25],
    [
      'with a short window and guesses of its own',
      { window: 3, predict: ({ power }, age) => ({ power: age > 1 ? 0 : power }) },
      15,
    ],
    ['in lockstep', { window: 0 }, 5],
    ['in checking mode', { check: true }, 3],
  ])('one that guesses wrong and rewinds ends the same, %s', (_, options, numRuns) => {
    const property = fc.property(scripts, paces, (script, pace) => {
      const [timely, late] = [play(script, [1], {}, false), play(script, pace, options, true)];
      expect(stateOf(late)).toEqual(stateOf(timely));
      expect([timely.moves.replayedTicks, late.moves.replayedTicks > 0]).toEqual([0, options.window !== 0]);
      const everyTick = Array.from({ length: TICKS }, (_, tick) => tick);
      expect([late.heard.stepped, late.heard.inUpdate]).toEqual([everyTick, everyTick]);
      expect(new Set(late.heard.fired).size).toBe(late.heard.fired.length);
    });
    fc.assert(property, { seed: 16, numRuns, endOnFailure: true });
  });
});

it('tells subscribers of an event that only the replay has, emitted ones too, and of no other again', async () => {
  const Beep = event('Beep');
  const heard = [];
  const { app, moves } = small({ beeps: writer(Beep) }, ({ moves, beeps }) => {
    if (moves.input('a') === 1) beeps.send('extra');
    beeps.send('always');
    void app.emit(Beep, `emitted ${moves.tick}`);
  });
  app.on(Beep, (text) => void heard.push(text));
  app.update(STEP);
  moves.setInput(0, 'a', 1);
  app.update(0);
  await app.stop();
  expect(heard).toEqual(['emitted 0', 'always', 'extra']);
});

it('rewinds the time of the fixed steps, and lets that of the frames run on', () => {
  const seen = [];
  const { app, moves } = small(
    { time: Time },
    ({ time, moves }) => void seen.push([time.elapsed, moves.isReplaying]),
  );
  app.resource(Time).fixedDelta = 0.25;
  app.update(0.5);
  moves.setInput(0, 'a', 1);
  app.update(0.25);
  expect(seen).toEqual([
    [0.25, false],
    [0.5, false],
    [0.25, true],
    [0.5, true],
    [0.75, false],
  ]);
  expect([app.resource(Time).elapsed, app.resource(Time).frame]).toEqual([0.75, 2]);
});

it('waits once the window is full, and replays nothing for a right guess', () => {
  const { app, moves } = small({}, () => {}, { window: 2 });
  app.update(5 * STEP);
  expect([moves.tick, moves.confirmedTick, moves.isWaiting]).toEqual([2, -1, true]);
  moves.setInput(0, 'a', 0);
  app.update(5 * STEP);
  expect([moves.tick, moves.confirmedTick, moves.replayedTicks]).toEqual([3, 0, 0]);
});

it('replays for a player who joins late, and restarts from a given tick', () => {
  const seen = [];
  const { app, moves } = small({}, ({ moves }) => void seen.push(`${moves.tick}:${moves.players}`));
  app.update(2 * STEP);
  moves.addPlayer(7, 1);
  app.update(0);
  moves.restart(100, ['z']);
  app.update(STEP);
  expect(seen).toEqual(['0:a', '1:a', '1:7,a', '100:z']);
  expect([moves.confirmedTick, moves.setInput(99, 'z', 1)]).toEqual([99, false]);
});

it('copies an input, and refuses one that contradicts, is no data, or is far ahead', () => {
  const { app, moves } = small({}, () => {});
  const input = { keys: ['up'] };
  expect([moves.setInput(0, 'a', input), moves.setInput(0, 'a', { keys: ['up'] })]).toEqual([true, false]);
  input.keys.push('down');
  expect(moves.input('a')).toEqual({ keys: ['up'] });
  expect(() => moves.input('a').keys.pop()).toThrow(TypeError);
  expect(() => moves.setInput(0, 'a', input)).toThrow(coded('BAD_INPUT', 'another input'));
  expect(() => moves.setInput(0, 'stranger', 1)).toThrow(coded('BAD_INPUT', 'does not take part'));
  expect(() => moves.setInput(1025, 'a', 1)).toThrow(coded('BAD_INPUT', 'ahead'));
  input.keys.push(input);
  for (const bad of [input, new Map(), () => {}])
    expect(() => moves.setInput(1, 'a', bad)).toThrow(coded('BAD_ARGUMENT'));
  app.update(STEP);
  expect(() => moves.addPlayer('b', 0)).toThrow(coded('BAD_INPUT', 'confirmed'));
});

it('finishes a replay in the next frame after a system has failed in it', () => {
  const ran = [];
  const { app, moves } = small({}, ({ moves }) => {
    ran.push(moves.tick);
    if (moves.input('a') === 1 && moves.tick === 0) throw new Error('Typo');
  });
  app.update(3 * STEP);
  moves.setInput(0, 'a', 1);
  expect(() => app.update(0)).toThrow('Typo');
  app.update(STEP);
  expect(ran).toEqual([0, 1, 2, 0, 1, 2, 3]);
});

it('rewinds resources that are replaced, removed or private, and refuses one that it cannot see into', () => {
  class Dice {
    #rolls = 0;
    roll = () => ++this.#rolls;
    checkpoint() {
      const rolls = this.#rolls;
      return () => {
        this.#rolls = rolls;
      };
    }
  }
  class Safe {}
  const [Score, Bonus] = [key('Score'), key('Bonus')];
  const resources = [Score, Bonus, Dice];
  const { app, moves } = small(
    { dice: Dice },
    ({ moves, dice }) => {
      app.insertResource(Score, app.resource(Score) + dice.roll());
      if (moves.input('a') === 0) app.insertResource(Bonus, true);
    },
    { resources },
  );
  app
    .insertResource(Score, 0)
    .insertResource(Dice, new Dice())
    .update(2 * STEP);
  moves.setInput(0, 'a', 1);
  app.update(0);
  expect([app.resource(Score), app.hasResource(Bonus)]).toEqual([3, false]);
  resources.push(Safe);
  expect(() => app.insertResource(Safe, new Safe()).update(STEP)).toThrow(coded('OPAQUE_RESOURCE', 'Safe'));
});

it('keeps its ticks when its plugin is replaced, and gives the steps back when it is removed', async () => {
  let steps = 0;
  const app = new App().addPlugins(
    ecsPlugin(),
    rollbackPlugin(Moves, { players: ['a'], idle: 0, window: 1 }),
  );
  app
    .addSystems(
      Stage.FixedUpdate,
      system('count', {}, () => void steps++),
    )
    .update(9 * STEP);
  await app.replacePlugin(rollbackPlugin(Moves, { players: ['a'], idle: 0, window: 3 }));
  app.update(9 * STEP);
  expect([steps, app.resource(Moves).tick]).toEqual([3, 3]);
  await app.removePlugin('rollback');
  app.update(9 * STEP);
  expect([steps, app.hasResource(Moves)]).toEqual([12, false]);
});

describe('the checking mode', () => {
  const Point = component('Point', { x: 'f64', y: 'f64' });
  const Tag = component('Tag');
  const Beep = event('Beep');
  const Score = key('Score', () => ({ points: 0 }));

  it.each([
    [
      'Point.y of entity 2 was 1, and is now 2',
      ({ points }, run) => Object.assign(points.at(2).point, { y: run }),
    ],
    ['entity 2 lacked Tag, and now has it', ({ world }, run) => run === 2 && world.add(2, Tag)],
    ['entity 3 (Tag) was there, and now is not', ({ world }, run) => run === 1 && world.spawn(Tag)],
    [
      'the resource "Score" was {"points": 1}, and is now {"points": 2}',
      ({ score }, run) => Object.assign(score, { points: run }),
    ],
    ['event 1 was Beep 1, and is now Beep 2', ({ beeps }, run) => beeps.send(run)],
    ['other ids come next', ({ world }, run) => run === 1 && world.despawn(world.spawn())],
  ])('finds that %s', (difference, stray) => {
    let runs = 0;
    const params = { points: query({ point: mut(Point) }), world: World, score: Score, beeps: writer(Beep) };
    const { app, world } = small(params, (values) => void stray(values, ++runs), { check: true });
    app.initResource(Score).registerType(Score);
    world.spawnMany(2, Point);
    expect(() => app.update(STEP)).toThrow(
      coded('NOT_DETERMINISTIC', `Tick 0 gave another result when it was replayed: ${difference}.`),
    );
  });

  it('finds a change between ticks, which a rewind would lose', () => {
    const { app, world, moves } = brawl({ check: true });
    moves.setInput(0, 0, { power: 1 });
    app.update(STEP);
    world.set(1, Shot, { owner: 'cheat' });
    expect(() => app.update(STEP)).toThrow(
      coded('CHANGED_OUTSIDE', 'Shot.owner of entity 1 was "0", and is now "cheat"'),
    );
  });
});
