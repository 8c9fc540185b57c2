import {
  App,
  inState,
  onEnter,
  onExit,
  reenter,
  Stage,
  StateCleanup,
  state,
  statePlugin,
  system,
  TypeRegistry,
} from '@orrery/app';
import { expect, it } from 'vitest';
import { codeOf, fail, recorder, thrown } from '../../test/helpers.js';

const Game = state('Game', ['menu', 'loading', 'playing']);
const go = (value, options?) => system(`go ${value}`, { game: Game }, ({ game }) => game.set(value), options);

function setUp(initial?) {
  const { note, ...rest } = recorder();
  const app = new App().addPlugins(statePlugin(Game, initial));
  for (const value of Game.values) {
    app
      .addSystems(onEnter(Game, value), note(`+${value}`))
      .addSystems(onExit(Game, value), note(`-${value}`));
  }
  return { app, game: app.resource(Game), note, ...rest };
}

it('enters the initial value after startup, and then takes a value set during startup', () => {
  const { app, note, take } = setUp('loading');
  app.addSystems(Stage.PreStartup, go('playing')).addSystems(Stage.PostStartup, note('startup'));
  app.addSystems(Stage.First, note('frame')).update();
  expect(take()).toBe('startup +loading -loading +playing frame');
});

it.each(['First', 'FixedUpdate', 'Update'])(
  'changes at the end of %s, after the jobs of that stage',
  (name) => {
    const { app, note, take, log } = setUp();
    const defers = system('defers', {}, () => app.defer(() => log.push('job')));
    app.addSystems(Stage[name], go('playing'), defers, note('still', { runIf: inState(Game, 'menu') }));
    app.addSystems(Stage.Last, note('now', { runIf: inState(Game, 'loading', 'playing') })).update(1 / 60);
    expect(take()).toBe('+menu still job -menu +playing now');
  },
);

it('takes the last value set, and does nothing for the current one', () => {
  const { app, game, take } = setUp();
  app.update();
  game.set('loading');
  game.set('playing');
  expect([game.current, game.next]).toEqual(['menu', 'playing']);
  app.update();
  game.set('menu');
  game.set('playing');
  app.update();
  expect([take(), game.next]).toEqual(['+menu -menu +playing', undefined]);
});

it('follows a transition that an enter system asks for, once that stage has ended', () => {
  const { app, note, take } = setUp('loading');
  app.addSystems(onEnter(Game, 'loading'), go('playing'), note('rest')).update();
  expect(take()).toBe('+loading rest -loading +playing');
});

it('reports a state that never comes to rest', () => {
  const { app } = setUp();
  app
    .onError(() => {})
    .addSystems(onEnter(Game, 'menu'), go('playing'))
    .addSystems(onEnter(Game, 'playing'), go('menu'));
  app.update();
  expect(app.errors()).toMatchObject([{ code: 'ORRERY_APP_STATE_LOOP' }]);
});

it('throws the failure of an enter system from update, and can still change', () => {
  const { app, game } = setUp();
  app.addSystems(onEnter(Game, 'menu'), system('bad', {}, fail(1)));
  expect(thrown(() => app.update()).message).toContain('"bad" failed in stage "onEnter(Game, menu)"');
  game.set('playing');
  app.update();
  expect(game.current).toBe('playing');
});

it('serves as a requirement, and refuses misuse', () => {
  const { note, take } = recorder();
  const menu = {
    name: 'menu',
    requires: [Game],
    build: (app) => app.addSystems(onEnter(Game, 'menu'), note('menu')),
  };
  const app = new App().addPlugins(menu, statePlugin(Game));
  app.update();
  expect(take()).toBe('menu');
  for (const misuse of [
    () => app.resource(Game).set('won'),
    () => inState(Game, 'won'),
    () => state('S', []),
    () => state('S', ['a', 'a']),
  ]) {
    expect(codeOf(misuse)).toBe('BAD_ARGUMENT');
  }
  expect(thrown(() => app.addPlugins(statePlugin(Game))).cause.code).toBe('ORRERY_APP_DUPLICATE');
});

it('changes several states one after another, in the order in which they were set', () => {
  const Menu = state('Menu', ['closed', 'open']);
  const { app, game, log, take } = setUp();
  const open = system('open', { game: Game }, ({ game }) => void log.push(`open in ${game.current}`));
  app.addPlugins(statePlugin(Menu)).addSystems(onEnter(Menu, 'open'), open).update(0);
  take();
  game.set('playing');
  app.resource(Menu).set('open');
  app.defer(() => log.push('job'));
  app.update(0);
  expect(take()).toBe('job -menu +playing open in playing');
});

it('enters its value again on request, unless a later set says otherwise', () => {
  const { app, game, take } = setUp();
  app.update();
  take();
  for (const [ask, expected] of [
    [() => reenter(game), '-menu +menu'],
    [() => game.set('menu'), ''],
    [() => [reenter(game), game.set('menu')], ''],
    [() => [game.set('playing'), reenter(game), reenter(game)], '-menu +menu'],
    [() => [reenter(game), game.set('playing')], '-menu +playing'],
  ]) {
    ask();
    app.update();
    expect(take()).toBe(expected);
  }
});

it('cleans up between the exit and the enter systems, and goes on if a cleanup throws', () => {
  const { app, game, log, take } = setUp();
  app
    .onError(() => log.push('reported'))
    .resource(TypeRegistry)
    .attach({ name: 'Broken' }, StateCleanup, fail(new Error()))
    .attach({ name: 'Sound' }, StateCleanup, (_, { name }, value) => log.push(`${name}.${value}`));
  game.set('playing');
  app.update();
  expect(take()).toBe('+menu -menu reported Game.menu +playing');
});
