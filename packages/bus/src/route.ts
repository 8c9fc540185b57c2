// The types of handlers and subscribers, and the route: what the bus keeps of each registration.
import type { EventType } from '@orrery/events';
import type { Context } from './call/context.js';
import type { Command } from './command.js';
import type { Dependencies, DependencyList, Resolved } from './dependencies/dependency-list.js';
import type { DeliveryOptions } from './durable-options.js';
import type { StandardSchema } from './schema.js';
import type { Gate } from './stops/gate.js';

/** Handles a command or hears an event. */
export type Handler<Input, Output, D extends Dependencies> = (
  input: Input,
  dependencies: Resolved<D>,
  context: Context,
) => Output | PromiseLike<Output>;

/** Options of a subscriber. */
export interface SubscriberOptions {
  /** Its name in errors, traces and spans. Default: the name of the function. */
  readonly name?: string;
  /** Milliseconds that it may take. */
  readonly timeout?: number;
}

/** Options of a durable subscriber. */
export interface DurableOptions<Payload> extends DeliveryOptions {
  /** Checks each payload, which another program may have written. A refusal is a permanent failure. */
  readonly schema?: StandardSchema<Payload>;
}

/** Where handlers and subscribers are registered: a bus, or one of its stops. */
export interface Routes {
  /** Registers the one handler of a command. */
  handle<Input, Output, D extends Dependencies, Parsed = Input>(
    command: Command<Input, Output, Parsed>,
    dependencies: D,
    handler: Handler<NoInfer<Parsed>, NoInfer<Output>, D>,
  ): this;
  /** Hears an event in this process after its unit of work has committed. A crash can lose it. */
  on<Payload, D extends Dependencies>(
    event: EventType<Payload>,
    dependencies: D,
    subscriber: Handler<NoInfer<Payload>, unknown, D>,
    options?: SubscriberOptions,
  ): this;
  /** Hears an external event until it succeeds, and commits once. The inbox stores `name`: never change it. */
  onDurable<Payload, D extends Dependencies>(
    event: EventType<Payload>,
    name: string,
    dependencies: D,
    subscriber: Handler<NoInfer<Payload>, unknown, D>,
    options?: DurableOptions<NoInfer<Payload>>,
  ): this;
}

/** One registered handler or subscriber. */
export interface Route {
  readonly kind: 'command' | 'event' | 'durable';
  readonly type: { readonly name: string };
  /** What errors and traces call it. */
  readonly name: string;
  readonly subscriber: string | undefined;
  readonly dependencies: DependencyList;
  readonly handler: (input: never, dependencies: never, context: Context) => unknown;
  readonly schema: StandardSchema<unknown> | undefined;
  readonly timeout: number | undefined;
  /** Empty unless it is a durable subscriber. */
  readonly delivery: DeliveryOptions;
  readonly gate: Gate | undefined;
  /** Whether a schema, the inbox or a stop comes before the handler. */
  readonly needsPreparation: boolean;
  /** Whether it only holds the place of a removed durable subscriber, until the name is registered again. */
  readonly isPlaceholder: boolean;
}
