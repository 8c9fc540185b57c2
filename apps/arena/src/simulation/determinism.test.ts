import { load, saveJson } from '@orrery/snapshot';
import { expect, it, onTestFinished, vi } from 'vitest';
import { createGame } from '../../test/game.js';
import { addScript, stateOf } from '../../test/script.js';

function play(options, frames, delta) {
  const game = createGame(options);
  addScript(game.app);
  game.frames(frames, delta);
  return game;
}

it('gives one world for a seed and inputs, at any frame rate and on either back end', () => {
  const game = play({}, 600, 1 / 60);
  expect(game.match()).toMatchObject({ launched: [0, 1, 2], wave: 2 });
  expect(game.match().score).toBeGreaterThan(0);
  const expected = stateOf(game.app);
  expect(stateOf(play({}, 1440, 1 / 144).app)).toEqual(expected);
  expect(stateOf(play({ compute: { backend: 'js' } }, 50, 1 / 5).app)).toEqual(expected);
  expect(stateOf(play({ seed: 2 }, 600, 1 / 60).app)).not.toEqual(expected);
});

it('goes on from a save as if nothing had happened, in a new app and after going back in the same one', () => {
  const game = play({}, 333, 1 / 70);
  const saved = saveJson(game.app);
  const expected = saveJson(game.frames(300).app);
  for (const { app, frames } of [play({ seed: 9 }, 0, 0), game]) {
    load(app, saved);
    frames(300);
    expect(saveJson(app)).toBe(expected);
  }
});

it('reads no clock, and calls no function of Math that engines may round differently', () => {
  const game = play({}, 0, 0);
  const exact = [
    'abs',
    'ceil',
    'clz32',
    'floor',
    'fround',
    'imul',
    'max',
    'min',
    'round',
    'sign',
    'sqrt',
    'trunc',
  ];
  const inexact = Object.getOwnPropertyNames(Math).filter(
    (name) => typeof Math[name] === 'function' && !exact.includes(name),
  );
  const spies = [
    ...inexact.map((name) => vi.spyOn(Math, name)),
    vi.spyOn(Date, 'now'),
    vi.spyOn(performance, 'now'),
  ];
  onTestFinished(() => void vi.restoreAllMocks());
  game.frames(150, 1 / 5);
  const called = spies.filter((spy) => spy.mock.calls.length > 0).map((spy) => spy.getMockName());
  expect([called, game.match().wave >= 4]).toEqual([[], true]);
});
