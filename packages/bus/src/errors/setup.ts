// The errors of registering things on a bus, and of starting it.
import { Diagnostic } from '@orrery/diagnostics';
import { type Checks, createChecks } from '@orrery/diagnostics/checks';
import { isError } from '../messages/built-ins.js';
import { describePath } from './describe-path.js';

/** An argument or option has the wrong type or is out of range, or a callback that must be synchronous is not. */
export const check: Checks = /* @__PURE__ */ createChecks({ code: 'ORRERY_BUS_BAD_ARGUMENT' });

/** A second handler was registered for a command. */
export function duplicateHandler(command: string): Diagnostic {
  return new Diagnostic(`The command "${command}" already has a handler.`, {
    code: 'ORRERY_BUS_DUPLICATE_HANDLER',
    help: 'A command has exactly one handler. To reach several, raise an event.',
  });
}

/** Something that a bus has only one of was added twice: a store, a transport, a stop, a provider, or a name that is stored. */
export function duplicate(what: string): Diagnostic {
  return new Diagnostic(`The bus already has ${what}.`, {
    code: 'ORRERY_BUS_DUPLICATE',
    help: 'Add it once, or give the second another name. To replace a dependency in a test, call bus.override.',
  });
}

/** Something was added too late: a service or store after the bus started, or a handler after its stop's `register` returned. */
export function tooLate(what: string, moment: string): Diagnostic {
  return new Diagnostic(`${what} was added after ${moment}.`, {
    code: 'ORRERY_BUS_TOO_LATE',
    help: 'Add it while the bus or the stop is being set up, before any await.',
  });
}

/** The `register` of a stop returned a promise. None of its handlers was registered. */
export function asyncRegister(stop: string): Diagnostic {
  return new Diagnostic(`The "register" of the stop "${stop}" is asynchronous.`, {
    code: 'ORRERY_BUS_ASYNC_REGISTER',
    help: 'Await what the stop needs before bus.addStop, or make it a dependency with an asynchronous factory.',
  });
}

/** External events, durable subscribers and idempotency keys need a store, and the bus has none. */
export function noStore(what: string): Diagnostic {
  return new Diagnostic(`${what} needs a store, and this bus has none.`, {
    code: 'ORRERY_BUS_NO_STORE',
    help: 'Add postgresPlugin() from @orrery/bus-postgres, or call bus.useStore(store).',
  });
}

/** A delay, a schedule or an independent subscriber needs a feature that the store or transport does not declare. */
export function unsupported(what: string, lacking: 'store' | 'transport', feature: string): Diagnostic {
  return new Diagnostic(`${what} needs a ${lacking} with the feature "${feature}".`, {
    code: 'ORRERY_BUS_UNSUPPORTED',
    help: `Use a current @orrery/bus-${lacking === 'store' ? 'postgres' : 'nats'}. A ${lacking} of your own must do that job, and say so in features.${feature}.`,
  });
}

/** The cron expression of a schedule has a field out of range, or is never due. */
export function badCron(schedule: string, cron: string, reason: unknown): Diagnostic {
  const detail = isError(reason) ? reason.message.replace(/^CronPattern: |\.$/g, '') : reason;
  return new Diagnostic(`The cron expression '${cron}' of "${schedule}" is not valid: ${detail}.`, {
    code: 'ORRERY_BUS_BAD_CRON',
    help: "The fields are minute, hour, day of the month, month and weekday: '30 6 * * MON-FRI'. A sixth, in front, is the second.",
  });
}

/** One name subscribes to several events with different `independent`, `retry` or `concurrency` options. */
export function conflictingSubscriber(subscriber: string, events: readonly [string, string]): Diagnostic {
  return new Diagnostic(
    `"${subscriber}" subscribes to "${events[0]}" and "${events[1]}" with different options.`,
    {
      code: 'ORRERY_BUS_CONFLICTING_SUBSCRIBER',
      help: 'The events of one name share an order. Give both the same independent, retry and concurrency, or use two names.',
    },
  );
}

/** An event has a subscriber that it could never reach. */
export function unreachableSubscriber(event: string, subscriber: string, durable: boolean): Diagnostic {
  return new Diagnostic(`The subscriber "${subscriber}" would never hear "${event}".`, {
    code: 'ORRERY_BUS_UNREACHABLE_SUBSCRIBER',
    help: durable
      ? 'Durable subscribers hear external events: call bus.externalize(event, { aggregate }).'
      : 'The event is external only: subscribe with onDurable, or drop `internal: false`.',
  });
}

/** A handler or factory needs a key that has no provider, no resource and no default. */
export function missingDependency(path: readonly string[], hasOtherKeyOfThatName: boolean): Diagnostic {
  const key = path.at(-1);
  return new Diagnostic(`Nothing provides "${key}", which is needed by ${describePath(path)}.`, {
    code: 'ORRERY_BUS_MISSING_DEPENDENCY',
    help: hasOtherKeyOfThatName
      ? `Another key is named ${key} too. Import both from one place. If a package defines it, two copies are installed: run npm dedupe.`
      : `Call bus.provide(${key}, factory), or insert it as a resource of the app.`,
  });
}

/** Factories need each other. */
export function dependencyCycle(path: readonly string[]): Diagnostic {
  return new Diagnostic(`Dependencies form a cycle: ${describePath(path)}.`, {
    code: 'ORRERY_BUS_DEPENDENCY_CYCLE',
    help: 'Move what they share into a dependency of its own.',
  });
}

/** A factory needs something that ends before its own value does. */
export function outlivesDependency(key: string, needed: string, lifetime: string): Diagnostic {
  return new Diagnostic(`"${key}" would outlive "${needed}", which lasts for one ${lifetime}.`, {
    code: 'ORRERY_BUS_OUTLIVES_DEPENDENCY',
    help: `Provide ${key} with { lifetime: '${lifetime}' }.`,
  });
}
