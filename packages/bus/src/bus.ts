// The public front of a bus. To follow a call, read on in call/pipeline.ts.
import type { TypeKey } from '@orrery/containers';
import type { EventType } from '@orrery/events';
import { admitCall, routeOf } from './call/admit.js';
import { CALL_OPTIONS, type CallOptions, type InputAnd } from './call/options.js';
import { runCall, runFrame } from './call/pipeline.js';
import { createLayer, type Middleware, type MiddlewareWith } from './call/steps/middleware.js';
import { checkDefinition, checkFlag } from './checks.js';
import type { Command } from './command.js';
import { identityOf } from './command-identity.js';
import type { Dependencies, Resolved } from './dependencies/dependency-list.js';
import { createProvider, type ProvideOptions } from './dependencies/provider.js';
import type { DurableSubscriber } from './durable-options.js';
import { check } from './errors/setup.js';
import { announce, isAnnounced } from './events/announce.js';
import { DELAY_OPTIONS, type DelayOptions } from './events/delay.js';
import { type DeliverOptions, deliver } from './events/deliver.js';
import { cancel, raise } from './events/raise.js';
import type { Host } from './host.js';
import { Registrations } from './leaving/registrations.js';
import { registrationOf } from './leaving/routes.js';
import { Lifecycle } from './lifecycle.js';
import type { Message, Transport } from './messages/message.js';
import type { Store } from './messages/store.js';
import type { ExternalOptions } from './registry.js';
import type { DurableOptions, Handler, Routes, SubscriberOptions } from './route.js';
import { createOwnRoute, RouteBuilder } from './route-builder.js';
import { Runtime } from './runtime.js';
import { createSchedule, type ScheduleOptions, type TickEvent } from './schedules/schedule.js';
import { Schedules } from './schedules/schedules.js';
import type { BusService } from './services.js';
import { type BusOptions, type ErrorOrigin, readSettings, type Settings } from './settings.js';
import { type Stop, Stops } from './stops/stop.js';
import { type CallTrace, nodeOf } from './trace/record.js';

/**
 * Routes commands to their handlers and events to their subscribers, each in a unit of work.
 *
 * @example
 * ```ts
 * import { Bus, command } from '@orrery/bus';
 * import { event } from '@orrery/events';
 *
 * const PlaceOrder = command<string, number>('PlaceOrder');
 * const OrderPlaced = event<string>('OrderPlaced');
 *
 * const bus = new Bus()
 *   .handle(PlaceOrder, {}, (sku, _, context) => {
 *     context.raise(OrderPlaced, sku);
 *     return 30;
 *   })
 *   .on(OrderPlaced, {}, (sku) => console.log(`placed: ${sku}`));
 * console.log(await bus.call(PlaceOrder, 'lamp'));
 * ```
 * ```text output
 * placed: lamp
 * 30
 * ```
 */
export class Bus implements Routes {
  /** @internal What snapshots and the inspector call it, whatever a minifier does. */
  static readonly storedName = 'Bus';
  readonly #runtime: Runtime;
  readonly #routes: Routes;
  readonly #stops: Stops;
  readonly #lifecycle: Lifecycle;
  readonly #schedules: Schedules;
  readonly #registrations: Registrations;

  constructor(options?: BusOptions);
  /** @internal */
  constructor(options: BusOptions | undefined, host: Host);
  constructor(options: BusOptions = {}, host?: Host) {
    const runtime = new Runtime(readSettings(options), host);
    this.#runtime = runtime;
    runtime.container.neverDispose(this);
    this.#schedules = new Schedules(runtime);
    this.#lifecycle = new Lifecycle(runtime, this.#schedules);
    this.#registrations = new Registrations(runtime, (departure) => this.#lifecycle.seeOff(departure));
    this.#stops = new Stops(runtime, this.#registrations);
    this.#routes = new RouteBuilder((route) => {
      this.#registrations.own(registrationOf(runtime, new Map([[route, runtime.addRoute(route)]])));
    });
  }

  /** @internal For a hot reload, which asks the class of each resource: the commands or events that a bus has met. */
  static definitionsIn(bus: Bus, kind: 'command' | 'event'): { readonly name: string }[] {
    // A test may have put a stand-in under this key.
    if (!(#runtime in bus)) return [];
    const { registry } = bus.#runtime;
    const routes = registry.routes().filter((route) => (route.kind === 'command') === (kind === 'command'));
    const types = routes.filter((route) => !route.isPlaceholder).map(({ type }) => identityOf(type));
    return kind === 'command' ? types : [...types, ...registry.externalEvents(), ...bus.#schedules.events()];
  }

  /** Registers the one handler of a command. */
  handle<Input, Output, D extends Dependencies, Parsed = Input>(
    command: Command<Input, Output, Parsed>,
    dependencies: D,
    handler: Handler<NoInfer<Parsed>, NoInfer<Output>, D>,
  ): this {
    this.#routes.handle(command, dependencies, handler);
    return this;
  }

  /** Hears an event in this process after its unit of work has committed. A crash can lose it. */
  on<Payload, D extends Dependencies>(
    event: EventType<Payload>,
    dependencies: D,
    subscriber: Handler<NoInfer<Payload>, unknown, D>,
    options?: SubscriberOptions,
  ): this {
    this.#routes.on(event, dependencies, subscriber, options);
    return this;
  }

  /** Hears an external event until it succeeds, and commits once. The inbox stores `name`: never change it. */
  onDurable<Payload, D extends Dependencies>(
    event: EventType<Payload>,
    name: string,
    dependencies: D,
    subscriber: Handler<NoInfer<Payload>, unknown, D>,
    options?: DurableOptions<NoInfer<Payload>>,
  ): this {
    this.#routes.onDurable(event, name, dependencies, subscriber, options);
    return this;
  }

  /** Has an event written to the outbox, in the transaction of the handler that raises it. */
  externalize<Payload>(event: EventType<Payload>, options: ExternalOptions<NoInfer<Payload>>): this {
    this.#registrations.own(this.#runtime.registry.externalize(event, options));
    return this;
  }

  /** Raises an event at each tick of a cron expression, once across all processes. The store keeps it under `name`. */
  schedule<Payload>(name: string, options: ScheduleOptions, event: TickEvent<Payload>): this {
    this.#registrations.own(this.#schedules.add(createSchedule(name, options, event)));
    return this;
  }

  /** Registers all handlers of a stop, or none if one is refused. */
  addStop(stop: Stop): this {
    this.#stops.add(stop);
    return this;
  }

  /**
   * Deregisters a stop at once, and gives it back when the calls in it have ended. Deliveries to its
   * durable subscribers fail until their names are registered again.
   */
  removeStop<S extends Stop>(stop: S): Promise<S> {
    return this.#stops.remove(stop);
  }

  /**
   * Registers the factory of a dependency.
   *
   * @example
   * ```ts
   * import { Bus, command } from '@orrery/bus';
   *
   * class Prices {
   *   readonly each = 3;
   * }
   * const Quote = command<number, number>('Quote');
   * const bus = new Bus()
   *   .provide(Prices, () => new Prices())
   *   .handle(Quote, { prices: Prices }, (count, { prices }) => count * prices.each);
   * console.log(await bus.call(Quote, 4));
   * ```
   */
  provide<T>(
    key: TypeKey<T>,
    factory: () => NoInfer<T> | Promise<NoInfer<T>>,
    options?: ProvideOptions<NoInfer<T>>,
  ): this;
  /** Registers a factory that has dependencies of its own. */
  provide<T, D extends Dependencies>(
    key: TypeKey<T>,
    dependencies: D,
    factory: (dependencies: Resolved<D>) => NoInfer<T> | Promise<NoInfer<T>>,
    options?: ProvideOptions<NoInfer<T>>,
  ): this;
  provide(key: TypeKey, ...rest: unknown[]): this {
    const full = (typeof rest[0] === 'function' ? [key, {}, ...rest] : [key, ...rest]) as Parameters<
      typeof createProvider
    >;
    this.#registrations.own(this.#runtime.container.provide(createProvider(...full)));
    return this;
  }

  /** Replaces a dependency, for a test, also in those made from it. Returns a way to restore it. */
  override<T>(key: TypeKey<T>, value: NoInfer<T>): () => void {
    const registration = this.#runtime.container.override(key, value);
    const disown = this.#registrations.own(registration);
    return () => {
      disown();
      registration.detach();
    };
  }

  /** Adds middleware. The first added is the outermost. */
  use(middleware: Middleware): this;
  /** Adds middleware that has dependencies. */
  use<D extends Dependencies>(dependencies: D, middleware: MiddlewareWith<D>): this;
  use(first: Dependencies | Middleware, second?: MiddlewareWith<never>): this {
    this.#registrations.own(this.#runtime.addMiddleware(createLayer(first, second)));
    return this;
  }

  /** Runs a command as a unit of work. Resolves once it has committed and its in-process events are handled. */
  call<Input, Output>(
    command: Command<Input, Output, unknown>,
    ...rest: InputAnd<NoInfer<Input>, CallOptions>
  ): Promise<Output>;
  call(command: Command<unknown, unknown>, input?: unknown, options?: CallOptions): Promise<unknown> {
    const runtime = this.#runtime;
    try {
      return runCall(admitCall(runtime, routeOf(runtime, command), input, options), options);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** Like `call`, but also gives the trace. With `values`, the trace holds inputs and results. */
  async trace<Input, Output>(
    command: Command<Input, Output, unknown>,
    ...[input, options = {}]: InputAnd<NoInfer<Input>, CallOptions & { readonly values?: boolean }>
  ): Promise<{ result: Output; trace: CallTrace }> {
    const runtime = this.#runtime;
    check.options('a traced call', options, [...CALL_OPTIONS, 'values']);
    const { values, ...callOptions } = options;
    checkFlag('The option "values"', values);
    const detail = (values ?? runtime.settings.trace === 'values') ? 'values' : 'calls';
    const frame = admitCall(runtime, routeOf(runtime, command), input, callOptions, { trace: detail });
    const trace = nodeOf(frame);
    return { result: (await runCall(frame, options)) as Output, trace };
  }

  /** Raises an event from outside any handler, in a unit of work of its own. */
  async raise<Payload>(
    event: EventType<Payload>,
    ...[payload, options = {}]: InputAnd<
      NoInfer<Payload>,
      DelayOptions & Pick<CallOptions, 'correlationId' | 'baggage'>
    >
  ): Promise<void> {
    checkDefinition('event', event);
    check.options('raise', options, ['correlationId', 'baggage', ...DELAY_OPTIONS]);
    const { correlationId, baggage, delay, at, key } = options;
    const frame = admitCall(this.#runtime, createOwnRoute(event), payload, { correlationId, baggage });
    await runFrame(frame, () => raise(frame, event, payload, { delay, at, key }));
  }

  /** Drops the delayed event that waits under a key, if there is one, in a unit of work of its own. */
  async cancel(key: string): Promise<void> {
    const frame = admitCall(this.#runtime, createOwnRoute({ name: 'cancel' }), key, undefined);
    await runFrame(frame, () => cancel(frame, key));
  }

  /**
   * Hands a message to its durable subscribers, through the inbox, so a duplicate changes nothing.
   * Acknowledge it when this resolves. On a rejection send it again, unless `isPermanentFailure`.
   * Deliver the next message of an aggregate only after this one has resolved.
   */
  deliver(message: Message, options: DeliverOptions = {}): Promise<void> {
    return deliver(this.#runtime, message, options);
  }

  /** For authors of stores: has `bus.on` and `app.on` subscribers hear delayed messages that came due. Failures go to `onError`. */
  async announce(messages: readonly Message[]): Promise<void> {
    if (!Array.isArray(messages)) throw check.badArgument('The messages to announce', 'an array', messages);
    await Promise.all(messages.map((message) => announce(this.#runtime, message)));
  }

  /** For authors of stores: the names of the events for which `announce` could now reach anybody. */
  announcedEvents(): string[] {
    const runtime = this.#runtime;
    return runtime.registry
      .externalEvents()
      .filter((type) => isAnnounced(runtime, type))
      .map(({ name }) => name);
  }

  /** The durable subscribers with their options, removed ones too. `deliver` ignores a message of any other event. */
  durableSubscribers(): DurableSubscriber[] {
    return this.#runtime.registry.durable.describe();
  }

  /** Sets the database in which units of work commit. */
  useStore(store: Store): this {
    check.function('The "begin" of a store', store?.begin);
    this.#lifecycle.assertMayAdd('A store');
    this.#registrations.own(this.#runtime.storeSlot.fill(store));
    this.#runtime.onChange?.();
    return this;
  }

  /** What `useStore` set. */
  get store(): Store | undefined {
    return this.#runtime.storeSlot.registered;
  }

  /** Sets where the store's relay sends messages. With none, it feeds this bus's durable subscribers. */
  useTransport(transport: Transport): this {
    check.function('The "send" of a transport', transport?.send);
    this.#lifecycle.assertMayAdd('A transport');
    this.#registrations.own(this.#runtime.setTransport(transport));
    return this;
  }

  /** What `useTransport` set. */
  get transport(): Transport | undefined {
    return this.#runtime.transport;
  }

  /** Adds something that starts and ends with the bus. */
  addService(service: BusService): this {
    this.#registrations.own(this.#lifecycle.add(service));
    return this;
  }

  /** @internal Takes the options of a `busPlugin` that has replaced another. */
  configure(settings: Settings): void {
    this.#runtime.configure(settings);
  }

  /** Hands a failure that no caller can receive to `onError`. */
  report(error: unknown, origin?: ErrorOrigin): void {
    this.#runtime.report(error, origin);
  }

  /** Checks all dependencies, opens the services, makes the app-long dependencies, and starts the services. */
  start(): Promise<void> {
    return this.#lifecycle.start();
  }

  /** Stops the services, waits for running calls and their events, disposes dependencies, and disconnects. */
  close(): Promise<void> {
    return this.#lifecycle.close();
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
