import type { EventType } from '@orrery/events';
import { checkFunction } from '../checks.js';
import type { Command } from '../command.js';
import { raise } from '../events/raise.js';
import type { StoreTransaction } from '../messages/store.js';
import { callNested, type InputAnd } from './call.js';
import type { Frame } from './frame.js';
import type { NestedCallOptions } from './invoke.js';

/**
 * A handler's way into its unit of work. Its functions may be destructured, and fail once the handler
 * has ended. The class is also a key, for factories with the lifetime `'handler'`.
 */
export class Context {
  readonly #frame: Frame;

  /** Made by the bus, for each handler. */
  constructor(notForUsers: never);
  /** @internal */
  constructor(frame: Frame);
  constructor(frame: Frame) {
    this.#frame = frame;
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
    return this.#frame.call.parent?.id ?? this.#frame.unit.causationId;
  }

  /** Aborts when this handler's work is given up: on a timeout, an abort or a failure. */
  get signal(): AbortSignal {
    return this.#frame.signal;
  }

  /** Calls a command in the same unit of work. If it fails, what it wrote and raised is undone. */
  get call(): <Input, Output>(
    command: Command<Input, Output>,
    ...rest: InputAnd<NoInfer<Input>, NestedCallOptions>
  ) => Promise<Output> {
    const frame = this.#frame;
    return (command, ...[input, options]) =>
      frame.ifRunning(() => callNested(frame, command, input, options) as Promise<never>);
  }

  /** Raises an event, which is heard only if the unit of work commits. */
  get raise(): <Payload>(event: EventType<Payload>, ...payload: InputAnd<NoInfer<Payload>, never>) => void {
    return (event, ...[payload]) => raise(this.#frame, event, payload);
  }

  /** Registers a synchronous way to undo a change in memory, should this handler's work be rolled back. */
  get onRollback(): (undo: () => void) => void {
    const frame = this.#frame;
    return (undo) => {
      // An aborted handler that runs on may have made its change already, so a refusal would keep it.
      const { lateUndos } = frame.more;
      if (!lateUndos) frame.assertRunning();
      checkFunction('The argument of onRollback', undo);
      if (lateUndos) lateUndos.push(undo);
      else frame.unit.journal.push({ frame, undo });
    };
  }

  /** For authors of stores: runs statements in this handler's part of the transaction, when it is their turn. */
  get transact(): <T>(run: (transaction: StoreTransaction) => Promise<T>) => Promise<T> {
    const frame = this.#frame;
    return (run) => frame.ifRunning(() => frame.scope.use(run));
  }
}
