// What observers and the listeners of entity events do outside the simulation, and how they do it once.
import { App, reader, Stage, system, writer } from '@orrery/app';
import { key } from '@orrery/containers';
import { component, ecsPlugin, entityEvent, World } from '@orrery/ecs';
import { event } from '@orrery/events';
import { rollbackPlugin } from '@orrery/replica';
import { describe, expect, it } from 'vitest';

const STEP = 1 / 60;
const Moves = key('Moves');
const Sound = event('Sound');
const Hit = entityEvent('Hit');
const [Rock, Shot] = [component('Rock'), component('Shot')];

/** In tick 1 a rock is hit and goes, and a shot comes. An input of 1 hits the rock in tick 0 as well. */
function game(options, listen) {
  const app = new App().addPlugins(
    ecsPlugin(),
    rollbackPlugin(Moves, { players: ['a'], idle: 0, ...options }),
  );
  const [moves, world] = [app.resource(Moves), app.resource(World)];
  const step = () => {
    if (moves.tick === 0 && moves.input('a') === 1) world.emit(rock, Hit);
    if (moves.tick !== 1) return;
    world.emit(rock, Hit);
    world.despawn(rock);
    world.spawn(Shot);
  };
  app.addSystems(Stage.FixedUpdate, system('step', {}, step));
  listen(app, world, moves);
  const rock = world.spawn(Rock);
  app.update(3 * STEP);
  moves.setInput(0, 'a', 1);
  app.update(0);
  return app;
}

function observe(world, play) {
  for (const type of [Rock, Shot]) {
    world.onAdd(type, () => play(`${type.name} comes`));
    world.onRemove(type, () => play(`${type.name} goes`));
  }
  world.on(Hit, () => play('hit'));
}

const FIRST_RUN = ['Rock comes', 'hit', 'Rock goes', 'Shot comes'];

describe.each([{}, { check: true }])('through a rewind and a replay, with %o', (options) => {
  it('an effect that tests isReplaying happens in the first run alone', () => {
    const played = [];
    game(options, (_, world, moves) => observe(world, (name) => moves.isReplaying || played.push(name)));
    expect(played).toEqual(FIRST_RUN);
  });

  it('an event that is passed on is heard once, also if only the replay has it', async () => {
    const [heard, read] = [[], []];
    const app = game(options, (app, world) => {
      const listen = system('listen', { sounds: reader(Sound) }, ({ sounds }) => void read.push(...sounds));
      app.addSystems(Stage.Update, listen).on(Sound, (name) => void heard.push(name));
      observe(world, (name) => void app.emit(Sound, name));
    });
    await app.stop();
    expect(heard).toEqual([...FIRST_RUN, 'hit']);
    expect(read).toEqual(heard);
  });
});

it('gives an entity that comes back the listener that onAdd attaches, once', () => {
  const hits = [];
  game({}, (_, world, moves) =>
    world.onAdd(Rock, (rock) => void world.on(rock, Hit, () => void hits.push(moves.tick))),
  );
  expect(hits).toEqual([1, 0, 1]);
});

describe.each(['send', 'emit'])('an event that a subscriber sends on hearing of a %s', (verb) => {
  const Fired = event('Fired');
  function fire(options, isDue) {
    const app = new App().addPlugins(
      ecsPlugin(),
      rollbackPlugin(Moves, { players: ['a'], idle: 0, ...options }),
    );
    const step = system('step', { moves: Moves, fired: writer(Fired) }, ({ moves, fired }) => {
      if (!isDue(moves)) return;
      if (verb === 'send') fired.send(moves.tick);
      else void app.emit(Fired, moves.tick);
    });
    const heard = [];
    app.addSystems(Stage.FixedUpdate, step);
    app.on(Fired, (tick) => void app.emit(Sound, tick)).on(Sound, (tick) => void heard.push(tick));
    return { app, heard };
  }

  it('is no difference to the checking mode', async () => {
    const { app, heard } = fire({ check: true }, () => true);
    app.update(2 * STEP);
    await app.stop();
    expect(heard).toEqual([0, 1]);
  });

  it('is heard if only the replay leads to it', async () => {
    const { app, heard } = fire({}, (moves) => moves.tick === 1 || moves.input('a') === 1);
    app.update(2 * STEP);
    app.resource(Moves).setInput(0, 'a', 1);
    app.update(0);
    await app.stop();
    expect(heard).toEqual([1, 0]);
  });
});
