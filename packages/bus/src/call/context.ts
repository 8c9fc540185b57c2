// The third argument of every handler, subscriber and middleware.

import type { EventType } from '@orrery/events';
import type { Command } from '../command.js';
import { check } from '../errors/setup.js';
import type { DelayOptions } from '../events/delay.js';
import { cancel, raise } from '../events/raise.js';
import type { StoreTransaction } from '../messages/store.js';
import type { Baggage } from './baggage.js';
import type { CallFrame } from './call-frame.js';
import type { InputAnd, NestedCallOptions } from './options.js';

type RunNestedCall = (
  caller: CallFrame,
  command: { readonly name: string },
  input: unknown,
  limits: NestedCallOptions | undefined,
) => Promise<unknown>;

// A registered symbol is the same in every installed copy of this package; the class is not.
const IS_CONTEXT = /* @__PURE__ */ Symbol.for('orrery.bus.context');

/** Whether a key is the class `Context`, of this or another installed copy. */
export function isContextKey(key: object): boolean {
  return IS_CONTEXT in key;
}

/**
 * A handler's way into its unit of work. Its functions may be destructured, and fail once the handler
 * has ended. The class is also a key, for factories with the lifetime `'handler'`.
 *
 * @example
 * ```ts
 * import { Bus, command } from '@orrery/bus';
 *
 * const [Book, Pay] = [command<string>('Book'), command('Pay')];
 * const seats = new Set<string>();
 * const bus = new Bus()
 *   .handle(Pay, {}, () => Promise.reject(new Error('Card declined.')))
 *   .handle(Book, {}, async (seat, _, context) => {
 *     seats.add(seat);
 *     context.onRollback(() => seats.delete(seat));
 *     await context.call(Pay);
 *   });
 * await bus.call(Book, '4A').catch(() => console.log(seats.size));
 * ```
 * ```text output
 * 0
 * ```
 */
export class Context {
  /** @internal */
  static readonly [IS_CONTEXT] = true;
  readonly #frame: CallFrame;
  readonly #runNestedCall: RunNestedCall;

  /** Made by the bus, for each handler. */
  constructor(notForUsers: never);
  /** @internal */
  constructor(frame: CallFrame, runNestedCall: RunNestedCall);
  constructor(frame: CallFrame, runNestedCall?: RunNestedCall) {
    this.#frame = frame;
    this.#runNestedCall = runNestedCall!;
  }

  /** The id of this call or event. Every delivery of an external event has the same one. */
  get id(): string {
    return this.#frame.id;
  }

  /** Shared by a top-level call and everything that it causes, in any process. */
  get correlationId(): string {
    return this.#frame.unit.correlationId;
  }

  /** The id of the call or event whose handler made this call or raised this event. */
  get causationId(): string | undefined {
    return this.#frame.caller?.id ?? this.#frame.unit.origin.causationId;
  }

  /** What the callers gave as `baggage`, in any process. It is frozen. */
  get baggage(): Baggage {
    return this.#frame.baggage;
  }

  /** Which attempt on its message a durable subscriber is making, from 1. It is 1 anywhere else. */
  get attempt(): number {
    return this.#frame.unit.origin.attempt ?? 1;
  }

  /** Aborts when this handler's work is given up: on a timeout, an abort or a failure. */
  get signal(): AbortSignal {
    return this.#frame.signal;
  }

  /** Calls a command in the same unit of work. If it fails, what it wrote and raised is undone. */
  get call(): <Input, Output>(
    command: Command<Input, Output, unknown>,
    ...rest: InputAnd<NoInfer<Input>, NestedCallOptions>
  ) => Promise<Output> {
    const frame = this.#frame;
    return (command, ...[input, options]) =>
      frame.ifRunning(() => this.#runNestedCall(frame, command, input, options) as Promise<never>);
  }

  /** Raises an event, which is heard only if the unit of work commits. An external one can be delayed. */
  get raise(): <Payload>(
    event: EventType<Payload>,
    ...rest: InputAnd<NoInfer<Payload>, DelayOptions>
  ) => void {
    return (event, ...[payload, options]) => raise(this.#frame, event, payload, options);
  }

  /** Drops the delayed event that waits under a key, if there is one and the unit of work commits. */
  get cancel(): (key: string) => void {
    return (key) => cancel(this.#frame, key);
  }

  /** Registers a synchronous way to undo a change in memory, should this handler's work be rolled back. */
  get onRollback(): (undo: () => void) => void {
    const frame = this.#frame;
    return (undo) => {
      // An aborted handler that runs on may have made its change already, so a refusal would keep it.
      const { undosAfterAbort } = frame.bookkeeping;
      if (!undosAfterAbort) frame.assertRunning();
      check.function('The argument of onRollback', undo);
      if (undosAfterAbort) undosAfterAbort.push(undo);
      else frame.unit.journal.addUndo(frame, undo);
    };
  }

  /** For authors of stores: runs statements in this handler's part of the transaction, when it is their turn. */
  get transact(): <T>(run: (transaction: StoreTransaction) => Promise<T>) => Promise<T> {
    const frame = this.#frame;
    return (run) =>
      frame.ifRunning(() => {
        check.function('The argument of transact', run);
        return frame.scope.use(run);
      });
  }
}
