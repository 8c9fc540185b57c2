import type { Telemetry } from '@orrery/app';
import type { TypeKey } from '@orrery/containers';
import type { EventType } from '@orrery/events';
import { AbortWatcher } from './call/abort-watcher.js';
import type { Frame } from './call/frame.js';
import { FrameList } from './call/frame-list.js';
import type { Middleware } from './call/middleware.js';
import { Container } from './dependencies/container.js';
import type { Store, StoreTransaction } from './messages/store.js';
import { Registry } from './registry.js';
import type { ErrorOrigin, Settings } from './settings.js';

/** What an app lends to its bus. */
export interface Host {
  has(key: TypeKey): boolean;
  get(key: TypeKey): unknown;
  telemetry(): Telemetry | undefined;
  emit(event: EventType, payload: unknown): Promise<unknown>;
  report(error: unknown): void;
}

/** The state of one bus, which its parts share. */
export class Runtime {
  readonly settings: Settings;
  readonly host: Host | undefined;
  readonly registry = new Registry();
  readonly container: Container;
  readonly middleware: Middleware[] = [];
  readonly signals = new AbortWatcher();
  /** The top-level calls and subscribers that are under way. */
  readonly running = new FrameList();
  /** For each call that waits for a stop, the transactions last seen waiting for its database locks. */
  readonly blockers = new Map<Frame, readonly StoreTransaction[]>();
  store: Store | undefined;
  /** A draining bus refuses new calls; a closed one also starts no subscriber. */
  state: 'open' | 'draining' | 'closed' = 'open';

  constructor(settings: Settings, host: Host | undefined) {
    this.settings = settings;
    this.host = host;
    this.container = new Container(this);
  }

  /** Hands over a failure that no caller can receive. Never throws. */
  report(error: unknown, origin: ErrorOrigin = {}): void {
    const fallback = (failure: unknown): void =>
      this.host ? this.host.report(failure) : console.error(failure);
    const { onError = fallback } = this.settings;
    new Promise((resolve) => resolve(onError(error, origin))).catch((failure) => {
      fallback(new AggregateError([error, failure], 'The onError of a bus failed on an error.'));
    });
  }
}
