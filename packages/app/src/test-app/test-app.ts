// An app on a manual clock, for tests.
import type { TypeKey } from '@orrery/containers';
import type { EventType } from '@orrery/events';
import { checkDelta } from '../arguments.js';
import { check } from '../errors.js';
import { App, Stage, Tasks } from '../index.js';
import type { Plugin } from '../plugin/plugin.js';
import type { Chain } from '../system/rules.js';
import type { System } from '../system/system.js';

/** What a test app is made of. */
export interface TestAppOptions {
  /** Inserted before the plugins build. */
  readonly resources?: readonly (readonly [TypeKey, unknown])[];
  readonly plugins?: readonly (Plugin | Iterable<Plugin>)[];
  /** Added to `Stage.Update`. */
  readonly systems?: readonly (System | Chain)[];
  /** The seconds that each frame stands for. 1/60 by default. */
  readonly delta?: number;
}

/** An app on a manual clock. Each method throws what the app has reported, so no failure passes unseen. */
export interface TestApp {
  readonly app: App;
  /** Runs frames, one by default. */
  frames(count?: number, delta?: number): TestApp;
  /** Returns a list that collects the payloads of an event from now on. */
  record<Payload>(type: EventType<Payload>): readonly Payload[];
  /** Waits for tasks and async subscribers. The next frame applies their results. */
  settle(): Promise<void>;
  /** Shuts the app down. */
  stop(): Promise<void>;
}

/** Remembers tracked work, for `settle`. */
class WatchedApp extends App {
  readonly work: PromiseLike<unknown>[] = [];

  override track(work: PromiseLike<unknown>): void {
    super.track(work);
    this.work.push(work);
  }
}

/**
 * Makes an app for a test of a few systems or a plugin.
 *
 * @example
 * ```ts
 * import { system, writer } from '@orrery/app';
 * import { testApp } from '@orrery/app/testing';
 * import { event } from '@orrery/events';
 *
 * const Tick = event('Tick');
 * const test = testApp({ systems: [system('tick', { ticks: writer(Tick) }, ({ ticks }) => ticks.send())] });
 * const ticks = test.record(Tick);
 * test.frames(3);
 * console.log(ticks.length);
 * ```
 */
export function testApp(options?: TestAppOptions): TestApp {
  const given = check.options('testApp', options, ['resources', 'plugins', 'systems', 'delta']);
  const { resources = [], plugins = [], systems = [], delta: step = 1 / 60 } = given;
  for (const [name, list] of Object.entries({ resources, plugins, systems })) {
    if (!Array.isArray(list)) throw check.badArgument(`The ${name} of testApp`, 'an array', list);
  }
  checkDelta(step);
  const app = new WatchedApp().onError(() => {});
  app
    .insertResources(...resources)
    .addPlugins(...plugins)
    .addSystems(Stage.Update, ...systems);
  const raise = (): void => {
    const errors = app.takeErrors();
    if (errors.length > 1) throw new AggregateError(errors, `The app reported ${errors.length} errors.`);
    if (errors.length) throw errors[0];
  };
  const test: TestApp = {
    app,
    frames(count = 1, delta = step) {
      if (!(Number.isInteger(count) && count >= 0))
        throw check.badArgument('A count of frames', 'a whole number, 0 or more', count);
      for (let frame = 0; frame < count; frame++) {
        app.update(delta);
        raise();
      }
      return test;
    },
    record<Payload>(type: EventType<Payload>) {
      const payloads: Payload[] = [];
      app.on(type, (payload) => void payloads.push(payload), { priority: Number.MAX_VALUE });
      return payloads;
    },
    async settle() {
      await app.findResource(Tasks)?.finished();
      while (app.work.length) await Promise.allSettled(app.work.splice(0));
      raise();
    },
    async stop() {
      await app.stop();
      raise();
    },
  };
  return test;
}
