import type { Socket } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import type { Patience } from './driver.js';

/** How long an answer that is on its way gets to arrive. A process that was frozen has not read its sockets yet. */
const GRACE = 200;

/** What a watchdog needs of its connection. */
export interface Watched {
  readonly socket: Socket | undefined;
  /** Whether the server is working on the statement. Undefined if it cannot be asked. */
  isWorking(): Promise<boolean | undefined>;
  giveUp(waited: number): void;
}

/** Watches one statement, and gives its connection up once it has been silent for longer than its patience. */
export class Watchdog {
  readonly #watched: Watched;
  readonly #interval: number;
  #patience: Patience;
  #timer: NodeJS.Timeout | undefined;

  /** `deadline` is the time between two questions to the server. */
  constructor(watched: Watched, patience: Patience, deadline: number) {
    this.#watched = watched;
    this.#patience = patience;
    this.#interval = typeof patience === 'number' ? patience : deadline;
    this.#arm();
  }

  /** From now on, it does not matter that the server is working. */
  losePatience(): void {
    this.#patience = this.#interval;
    if (this.#timer) this.#arm();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** Changes for as long as bytes move in either direction. */
  #progress(): number {
    const { socket } = this.#watched;
    return socket ? socket.bytesRead - socket.writableLength : 0;
  }

  #arm(): void {
    clearTimeout(this.#timer);
    const progress = this.#progress();
    const timer = setTimeout(async () => {
      const mayGoOn = await this.#mayGoOn();
      if (!mayGoOn) await delay(GRACE);
      if (this.#timer !== timer) return;
      if (mayGoOn || progress !== this.#progress()) this.#arm();
      else this.#watched.giveUp(this.#interval);
    }, this.#interval);
    this.#timer = timer;
  }

  async #mayGoOn(): Promise<boolean> {
    if (typeof this.#patience === 'number') return false;
    return (await this.#watched.isWorking()) ?? this.#patience === 'until denied';
  }
}
