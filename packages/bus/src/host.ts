// The interface between a bus and the app that it is in.
import type { Telemetry, Undo } from '@orrery/app';
import type { TypeKey } from '@orrery/containers';
import type { EventType } from '@orrery/events';
import type { Rank } from './leaving/places.js';

/** What an app lends to its bus. A bus outside an app has no host. */
export interface Host {
  /** Only so that the bus knows not to dispose it. */
  readonly app: object;
  /** Aborts when the app begins to stop. */
  readonly signal: AbortSignal;
  has(key: TypeKey): boolean;
  get(key: TypeKey): unknown;
  resources(): (readonly [TypeKey, unknown])[];
  telemetry(): Telemetry | undefined;
  hasListeners(event: EventType): boolean;
  emit(event: EventType, payload: unknown): Promise<unknown>;
  /** Marks work that `close` will wait for, so that an `app.stop()` awaited in it does not wait for `close`. */
  neededByShutdown<T>(work: Promise<T>): Promise<T>;
  /** Whether a plugin's build or startup hook is running, and so owns what is registered now. */
  isInPlugin(): boolean;
  addUndo(undo: Undo): () => void;
  nextRank(): Rank;
  /** Runs some work once the plugin that is being added has run its startup hooks. */
  afterStartup(work: () => Promise<void>): void;
  report(error: unknown): void;
}
