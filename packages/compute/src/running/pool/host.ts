/// <reference path="./compute-host.d.ts" />
import type { Message, Receipt } from './messages.js';

/** What a worker tells its pool, whenever the pool's event loop is free to hear it. */
export interface WorkerListener {
  onReceipt(receipt: Receipt): void;
  onDeath(cause: unknown): void;
}

/** A worker thread of any platform. */
export interface WorkerHandle {
  post(message: Message): void;
  /** Sets whether it keeps the process alive. At first it does not. */
  hold(held: boolean): void;
  /** Whether it is known to have ended. Works without the event loop. */
  isGone(): boolean;
  terminate(): Promise<unknown>;
}

/** What the pool needs from a platform. The import `#compute-host` picks the platform. */
export interface Host {
  cores(): number;
  /** Whether memory can be posted to workers. */
  canShare(): boolean;
  /** Whether a URL is the program's main module. */
  isMain(url: string): boolean;
  /** Whether this thread is a worker of some pool. */
  isHelper(): boolean;
  spawn(listener: WorkerListener): WorkerHandle;
}
