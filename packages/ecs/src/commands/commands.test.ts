import { App, Stage, stage, system, Tasks, tasksPlugin } from '@orrery/app';
import { ChildOf, Commands, ecsPlugin, query, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { codeOf, Frozen, Position, Velocity } from '../../test/support.js';

function run(...bodies) {
  const app = new App().addPlugins(ecsPlugin()).onError(() => {});
  const systems = bodies.map((body, i) => system(`s${i}`, { commands: Commands, world: World }, body));
  app.addSystems(Stage.Update, ...systems).update(0);
  return { app, world: app.resource(World) };
}

describe('commands', () => {
  it('return an id at once, and apply in order at the end of the stage', () => {
    let parent, child;
    const { world } = run(
      ({ commands }) => {
        parent = commands.spawn(Position);
        const values = { x: 1 };
        commands.set(parent, Position, values);
        values.x = 2;
      },
      ({ commands, world }) => {
        expect([world.isAlive(parent), world.size]).toEqual([false, 0]);
        [child] = commands.spawnMany(1, ChildOf({ target: parent }), Frozen);
        commands.remove(child, Frozen);
        commands.queue((world) => commands.add(child, Velocity(world.get(parent, Position))));
      },
    );
    expect([world.related(parent, ChildOf), world.has(child, Frozen), world.get(child, Velocity)]).toEqual([
      [child],
      false,
      { x: 1, y: 0 },
    ]);
  });

  it('are dropped for an entity that has died, even if its slot is reused', () => {
    const { app, world } = run(({ commands, world }) => {
      const entity = world.spawn(Position);
      commands.set(entity, Position, { x: 1 });
      commands.add(entity, Frozen);
      commands.remove(entity, Position);
      commands.despawn(entity);
      world.despawn(entity);
      world.spawn(Position);
    });
    expect(app.errors()).toEqual([]);
    expect(world.query(query({ pos: Position }, { without: [Frozen] })).single().pos.x).toBe(0);
  });

  it('report a failure to the app and go on', () => {
    let orphan;
    const { app, world } = run(({ commands }) => {
      commands.queue(() => JSON.parse('{'));
      orphan = commands.spawn(ChildOf({ target: 99 }));
      commands.set(commands.spawn(), Position, { x: 1 });
      commands.spawn(Frozen);
    });
    expect(app.errors().map((error) => error.code ?? error.name)).toEqual([
      'SyntaxError',
      'ORRERY_ECS_BAD_TARGET',
      'ORRERY_ECS_MISSING_COMPONENT',
    ]);
    expect([world.size, world.isAlive(orphan), world.spawn() === orphan]).toEqual([2, false, false]);
  });

  it('work without an app, and check their arguments at the call', () => {
    const world = new World();
    const commands = new Commands(world);
    expect(
      [() => commands.spawn({}), () => commands.set(1, Position, { x: 'a' }), () => commands.queue()].map(
        codeOf,
      ),
    ).toEqual(['BAD_ARGUMENT', 'BAD_VALUE', 'BAD_ARGUMENT']);
    commands.queue(() => commands.apply());
    commands.queue(() => JSON.parse('{'));
    commands.spawn();
    expect(() => commands.apply()).toThrow(SyntaxError);
    commands.apply();
    expect(world.size).toBe(1);
  });

  it('can be handed back by a task', async () => {
    const app = new App().addPlugins(ecsPlugin(), tasksPlugin());
    app.addSystems(
      Stage.Startup,
      system('fetch', { tasks: Tasks, commands: Commands }, ({ tasks, commands }) => {
        tasks.spawn(async () => (world) => world.spawn(Position), {
          apply: (command) => commands.queue(command),
        });
      }),
    );
    app.update(0);
    await new Promise((resolve) => setTimeout(resolve));
    expect(app.resource(World).size).toBe(0);
    app.update(0);
    expect([app.resource(World).size, app.errors()]).toEqual([1, []]);
  });

  it('need a world', () => {
    const app = new App().addSystems(
      Stage.Update,
      system('lost', { commands: Commands }, () => {}),
    );
    expect(() => app.update(0)).toThrow(/"lost" needs a World/);
  });

  it('refuse what is no entity, instead of dropping the command', () => {
    const commands = new Commands(new World());
    const calls = [
      () => commands.add(Position, Frozen),
      () => commands.remove(Frozen),
      () => commands.set({ entity: 1 }, Position, {}),
      () => commands.despawn(undefined),
    ];
    expect(calls.map(codeOf)).toEqual(calls.map(() => 'BAD_ARGUMENT'));
  });

  it('report the failure of an async command', async () => {
    const error = new Error('late');
    const { app } = run(({ commands }) => commands.queue(() => Promise.reject(error)));
    await app.stop();
    expect(app.errors()).toEqual([error]);
  });
});

it('applies commands at the end of a stage that a job runs, also while earlier ones wait', () => {
  const Manual = stage('Manual');
  const app = new App().addPlugins(ecsPlugin()).addStage(Manual, 'manual');
  app.addSystems(
    Manual,
    system('inner', { commands: Commands }, ({ commands }) => commands.spawn(Position)),
  );
  let size = 0;
  app.defer(() => {
    app.runStage(Manual);
    size = app.resource(World).size;
  });
  Commands.of(app).spawn(Frozen);
  app.update(0);
  expect([size, app.resource(World).size]).toEqual([2, 2]);
});
