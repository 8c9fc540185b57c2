import {
  App,
  addSession,
  definePlugin,
  inState,
  Logger,
  local,
  optional,
  reader,
  Stage,
  type State,
  state,
  statePlugin,
  system,
  type Task,
  Tasks,
  Time,
  writer,
} from '@orrery/app';
import { type TestApp, type TestAppOptions, testApp } from '@orrery/app/testing';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import { pino } from 'pino';
import { expectTypeOf, it } from 'vitest';

const app = new App();
const Score = key<number>('Score');
const Name = key<string>('Name');
const Hit = event<{ damage: number }>('Hit');
const Game = state('Game', ['menu', 'playing']);

it('infers the values of parameters', () => {
  class Verbs {
    count = 0;
    static bindParam = () => ({ get: () => 'bound' });
  }
  const params = {
    score: Score,
    name: optional(Name),
    time: Time,
    own: local(() => [1]),
    app: App,
    game: Game,
    verbs: Verbs,
  };
  system('s', params, (values) => {
    expectTypeOf(values).toEqualTypeOf<{
      readonly score: number;
      readonly name: string | undefined;
      readonly time: Time;
      readonly own: number[];
      readonly app: App;
      readonly game: State<'menu' | 'playing'>;
      readonly verbs: string;
    }>();
  });
  system('s', { hits: reader(Hit), hit: writer(Hit), tasks: Tasks }, ({ hits, hit, tasks }) => {
    expectTypeOf([...hits]).toEqualTypeOf<{ damage: number }[]>();
    expectTypeOf(tasks.spawn(async () => 1)).toEqualTypeOf<Task<number>>();
    // @ts-expect-error the payload is wrong
    hit.send({ damage: 'much' });
  });
});

it('types systems, and refuses async ones', () => {
  const show = system('show', { score: Score, list: local((): number[] => []) }, ({ score, list }) =>
    list.push(score),
  );
  app.addSystems(
    Stage.Update,
    show,
    system('s', {}, () => new Map(), { after: [show] }),
  );
  show({ score: 1, list: [] });
  // @ts-expect-error a parameter is missing
  show({ score: 1 });
  // @ts-expect-error a system is synchronous
  system('s', {}, async () => {});
  // @ts-expect-error a generator would never run
  system('s', {}, function* () {});
  // @ts-expect-error a number is no parameter
  system('s', { gravity: 9.81 }, () => {});
  // @ts-expect-error a function is no system
  app.addSystems(Stage.Update, () => {});
});

it('types resources', () => {
  class Pool {
    constructor(readonly url: string) {}
  }
  expectTypeOf(app.resource(Score)).toEqualTypeOf<number>();
  expectTypeOf(app.findResource(Pool)).toEqualTypeOf<Pool | undefined>();
  app.insertResources([Score, 1], [Name, 'a']).initResource(Pool, (own) => new Pool(own.resource(Name)));
  app.insertResource(Logger, pino());
  // @ts-expect-error the value is wrong
  app.insertResource(Score, 'one');
  // @ts-expect-error the second value is wrong
  app.insertResources([Score, 1], [Name, 2]);
  // @ts-expect-error its constructor needs an argument
  app.initResource(Pool);
  // @ts-expect-error only the app moves the clock
  app.resource(Time).delta = 1;
});

it('types the options of plugins', () => {
  const none = definePlugin({ name: 'none', build: (own) => void own.update() });
  const needed = definePlugin({
    name: 'needed',
    requires: [none, 'other', Game],
    build(_app, _options: { n: number }) {},
  });
  const defaulted = definePlugin({ name: 'defaulted', build(_app, _options: { n?: number } = {}) {} });
  app.addPlugins(none(), needed({ n: 1 }), defaulted(), [defaulted({ n: 2 })]);
  expectTypeOf(app.getPlugins(needed)[0]!.options).toEqualTypeOf<{ n: number }>();
  // @ts-expect-error it needs options
  needed();
  // @ts-expect-error it takes none
  none({ n: 1 });
  // @ts-expect-error the factory was not called
  app.addPlugins(none);
});

it('types events, states, sessions and main', async () => {
  const Check = event<string, { hit: boolean }>('Check', { data: () => ({ hit: false }) });
  app.on(Hit, (payload) => expectTypeOf(payload.damage).toBeNumber());
  expectTypeOf(await app.emit(Check, 'a')).toEqualTypeOf<{ hit: boolean }>();
  await app.emit(event('Quit'));
  // @ts-expect-error it needs a payload
  await app.emit(Hit);
  // @ts-expect-error the state has no such value
  inState(Game, 'won');
  // @ts-expect-error the state has no such value
  statePlugin(Game, 'won');
  const session = addSession(app, {
    files: ['a'],
    analyze(own, signal) {
      expectTypeOf(this.files).toEqualTypeOf<string[]>();
      expectTypeOf([own, signal] as const).toEqualTypeOf<readonly [App, AbortSignal]>();
    },
  });
  expectTypeOf(session.files).toEqualTypeOf<string[]>();
  expectTypeOf(await app.run(async () => {})).toBeNumber();
  // @ts-expect-error an exit code is a number
  await app.run(() => 'ok');
});

it('types a test app', () => {
  const options: TestAppOptions = { resources: [[Score, 1]], delta: 0.5 };
  const made: TestApp = testApp(options).frames(2);
  expectTypeOf(made.record(Hit)).toEqualTypeOf<readonly { damage: number }[]>();
});
