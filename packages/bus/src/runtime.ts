// What the parts of one bus share. `Bus` is its public front.
import { onAbort, onRejection } from '@orrery/diagnostics/checks';
import { isKnownToApp, tellOfWork } from './call/app-stop.js';
import type { CallFrame } from './call/call-frame.js';
import { FrameList } from './call/frame-list.js';
import type { Layer } from './call/steps/middleware.js';
import { Container } from './dependencies/container.js';
import { duplicate, noStore, unsupported } from './errors/setup.js';
import { EventOrder } from './events/event-order.js';
import { EventQueue } from './events/event-queue.js';
import type { Host } from './host.js';
import { inPlace, type Placed } from './leaving/places.js';
import type { Registration } from './leaving/registrations.js';
import type { Transport } from './messages/message.js';
import type { Store, StoreTransaction } from './messages/store.js';
import { Registry } from './registry.js';
import type { Route } from './route.js';
import type { Listing } from './routes/listing.js';
import type { ErrorOrigin, Settings } from './settings.js';
import { StoreSlot } from './store-slot.js';

/** A draining bus refuses new calls; a closed one also starts no subscriber. */
type BusState = 'open' | 'draining' | 'closed';

/** The settings, registrations and running calls of one bus. */
export class Runtime {
  /** Replaced when `busPlugin` is. */
  settings: Settings;
  readonly host: Host | undefined;
  readonly registry = new Registry(() => this.onChange?.());
  readonly container: Container;
  /** Replaced and never changed, so that a call keeps the middleware with which it began. */
  middleware: readonly (Layer & Placed)[] = [];
  /** The top-level calls and subscribers that are under way. */
  readonly running = new FrameList();
  /** For each call that waits for a stop, the transactions last seen waiting for its database locks. */
  readonly blockedTransactions = new Map<CallFrame, readonly StoreTransaction[]>();
  readonly storeSlot = new StoreSlot();
  transport: Transport | undefined;
  /** Whether `start` has checked the registrations, so that each later one must be checked as it comes. */
  isStarted = false;
  /** Set once the services have started: has them and the schedules catch up with the registrations. */
  onChange: (() => void) | undefined;
  #eventOrders = new WeakMap<object, EventOrder>();
  #state: BusState = 'open';
  #isAppStopping = false;
  readonly #stopWatchingApp: (() => void) | undefined;

  constructor(settings: Settings, host: Host | undefined) {
    this.settings = settings;
    this.host = host;
    this.container = new Container(host, (error) => this.report(error));
    if (!host) return;
    this.#stopWatchingApp = onAbort(host.signal, () => {
      for (const call of this.running.toArray()) if (!isKnownToApp(call)) tellOfWork(call);
      this.#isAppStopping = true;
    });
  }

  /** The store on which transactions begin. */
  get store(): Store | undefined {
    return this.storeSlot.serving;
  }

  get isAppStopping(): boolean {
    return this.#isAppStopping;
  }

  get state(): BusState {
    return this.#state;
  }

  refuseNewCalls(): void {
    if (this.#state === 'open') this.#state = 'draining';
  }

  refuseAllWork(): void {
    this.#state = 'closed';
    this.#stopWatchingApp?.();
  }

  configure(settings: Settings): void {
    if (settings.orderTimeout !== this.settings.orderTimeout) this.#eventOrders = new WeakMap();
    this.settings = settings;
  }

  addRoute(route: Route): Listing {
    if (this.isStarted) this.assertDeliverable(route);
    return this.registry.add(route, this.host?.nextRank());
  }

  addMiddleware(layer: Layer): Registration {
    const placed = { ...layer, rank: this.host?.nextRank() };
    const list = (): void => {
      this.middleware = inPlace(this.middleware, placed);
    };
    list();
    return {
      detach: () => {
        this.middleware = this.middleware.filter((other) => other !== placed);
      },
      reattach: list,
      leave: () => () => true,
    };
  }

  setTransport(transport: Transport): Registration {
    const set = (): void => {
      if (this.transport) throw duplicate('a transport');
      this.transport = transport;
      this.onChange?.();
    };
    set();
    return {
      detach: () => {
        if (this.transport === transport) this.transport = undefined;
        this.onChange?.();
      },
      reattach: set,
      leave: () => undefined,
    };
  }

  /** What knows nothing of independent subscribers would let them hold up the others. */
  assertDeliverable({ delivery, subscriber }: Route): void {
    const store = this.storeSlot.registered;
    if (!delivery.independent || (this.transport ?? store)?.features?.independent) return;
    const what = `The independent subscriber "${subscriber}"`;
    throw store ? unsupported(what, this.transport ? 'transport' : 'store', 'independent') : noStore(what);
  }

  /** What keeps the events of one type in order. */
  orderOf(type: object): EventOrder {
    if (!this.#eventOrders.has(type)) this.#eventOrders.set(type, new EventOrder(this.settings.orderTimeout));
    return this.#eventOrders.get(type)!;
  }

  createEventQueue(correlationId: string): EventQueue {
    return new EventQueue(this, correlationId);
  }

  /** Calls a function that nobody waits for, and reports what it throws or rejects with. */
  callOrReport(callback: () => unknown): void {
    try {
      onRejection(callback(), (error) => this.report(error));
    } catch (error) {
      this.report(error);
    }
  }

  /** Hands over a failure that no caller can receive. Never throws. */
  report(error: unknown, origin: ErrorOrigin = {}): void {
    const fallback = (failure: unknown): void =>
      this.host ? this.host.report(failure) : console.error(failure);
    const { onError = fallback } = this.settings;
    new Promise((resolve) => resolve(onError(error, origin))).catch((failure) =>
      fallback(new AggregateError([error, failure], 'The onError of a bus failed on an error.')),
    );
  }
}
