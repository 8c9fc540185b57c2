import { setImmediate as turn } from 'node:timers/promises';
import {
  App,
  local,
  reader,
  Stage,
  stage,
  state,
  statePlugin,
  system,
  systemSet,
  Tasks,
  writer,
} from '@orrery/app';
import { computePlugin, rowKernel } from '@orrery/compute';
import { component, ecsPlugin, entityEvent, mut, query, removed, World } from '@orrery/ecs';
import { event } from '@orrery/events';
import { expect, it } from 'vitest';
import { reloader } from './reloader.js';

/** One run of a game's module. Every closure in it holds `witness`. */
function gameModule(version) {
  const witness = { version };
  const hold = () => void witness;
  const Position = component('Position', version % 2 ? { x: 'f32' } : { y: 'f64', x: 'f32' });
  const [Hit, Aimed, Own, Game] = [event('Hit'), entityEvent('Aimed'), stage('Own'), state('Game', ['on'])];
  const moving = query({ pos: mut(Position) });
  const drift = rowKernel('drift', moving, {}, ({ pos }) => {
    pos.x += 1;
  });
  class Score {
    show = undefined;
    hold() {
      hold();
    }
  }
  const inSet = systemSet('Moving');
  const params = {
    drift,
    score: Score,
    tasks: Tasks,
    hits: reader(Hit),
    send: writer(Hit),
    gone: removed(Position),
    own: local(Object),
  };
  const move = system('move', params, ({ drift }) => hold(drift()), { inSet });
  const look = system(
    'look',
    { rows: query({ pos: Position }, { changed: [Position] }) },
    ({ rows }) => hold([...rows]),
    { after: move },
  );
  const build = (app) => {
    const world = app.resource(World);
    if (version === 0) world.spawn(Position);
    app
      .addPlugins(statePlugin(Game))
      .initResource(Score)
      .registerType(Score)
      .addStage(Own)
      .addSystems(Own, move, look);
    app
      .configureSystems(inSet, { runIf: () => !hold() })
      .addSystems(Stage.Startup, system('start', {}, hold));
    app
      .on(Hit, hold)
      .onError(hold)
      .onStartup(hold)
      .onExecute(hold)
      .onShutdown(hold)
      .addTracer({ enter: hold });
    world.onAdd(Position, hold);
    world.onEnter(moving, hold);
    world.on(Aimed, hold);
  };
  return { game: { name: 'game', build }, parts: [witness, drift, moving, move, inSet, Score] };
}

it('lets go of all that a reloaded module had made', async () => {
  const app = new App().addPlugins(ecsPlugin(), computePlugin({ threads: 1 }), gameModule(0).game);
  const reload = reloader(app);
  const references = [];
  await app.start();
  for (let version = 1; version <= 12; version++) {
    references.push(reload(() => gameModule(version)).parts.map((part) => new WeakRef(part)));
    await turn();
    app.update();
  }
  const alive = async () => {
    await turn();
    gc();
    return references.flatMap((parts, i) =>
      parts.flatMap((part, j) => (part.deref() ? `${i + 1}.${j}` : [])),
    );
  };
  await expect.poll(alive).toEqual(['12.0', '12.1', '12.2', '12.3', '12.4', '12.5']);
  expect([app.errors(), app.resource(World).size]).toEqual([[], 1]);
  await app.stop();
});
