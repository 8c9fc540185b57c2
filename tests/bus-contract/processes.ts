// Buses that stand for the processes of a service, on one store for each test.
import { Bus, command } from '@orrery/bus';
import { event } from '@orrery/events';
import { afterEach, expect, vi } from 'vitest';

/** The retry policy that each store must be given. */
export const RETRY = { maxAttempts: 3, minBackoff: 1, maxBackoff: 2 };

export const Run = command('Run');
/** The payload is a text such as 'a1', whose letters are the aggregate. */
export const [Noted, Other] = [event('Noted'), event('Other')];
const aggregate = (name) => name.replace(/\d+$/, '');
export const down = () => Promise.reject(new Error('down'));
export const waitFor = (check) => vi.waitFor(check, { timeout: 30_000, interval: 5 });

/**
 * `createDatabase()` gives an empty store, with `attach(bus)`, which returns the operator's handle, `now()`, and
 * `pass(milliseconds)`, which lets that much time go by.
 */
export function useProcesses(createDatabase) {
  const buses = [];
  let database: ReturnType<typeof createDatabase>;
  afterEach(async () => {
    await Promise.all(buses.splice(0).map((bus) => bus.close()));
    database = undefined;
  });

  /** Another process on the test's store, which has not started. */
  function create() {
    database ??= createDatabase();
    const reports = [];
    const bus = new Bus({ onError: (error, origin) => reports.push({ error, ...origin }) })
      .handle(Run, {}, (run, _, context) => run(context))
      .externalize(Noted, { aggregate })
      .externalize(Other, { aggregate });
    buses.push(bus);
    const store = database.attach(bus);
    const run = (work) => bus.call(Run, work);
    const raise = (...names) => run((context) => names.forEach((name) => void context.raise(Noted, name)));
    return { bus, store, reports, run, raise };
  }

  async function start(setUp = (_bus) => {}) {
    const process = create();
    setUp(process.bus);
    await process.bus.start();
    return process;
  }

  /** A process whose durable subscriber lists what it hears. */
  async function listening(setUp = (_bus) => {}) {
    const heard = [];
    const process = await start((bus) => {
      bus.onDurable(Noted, 'list', {}, (name) => void heard.push(name));
      setUp(bus);
    });
    return { ...process, heard };
  }

  /** Lets time pass until the check holds. */
  async function until(check) {
    const deadline = Date.now() + 30_000;
    for (;;) {
      try {
        return await check();
      } catch (error) {
        if (Date.now() > deadline) throw error;
        await database.pass(20);
        await new Promise(setImmediate);
      }
    }
  }
  const untilStats = (store, stats) => until(async () => expect(await store.stats()).toEqual(stats));
  const drained = (store) => untilStats(store, { pending: 0, deadLetters: 0 });

  const [now, pass] = [() => database.now(), (time) => database.pass(time)];
  return { create, start, listening, until, untilStats, drained, now, pass };
}
