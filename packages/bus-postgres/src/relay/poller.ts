import { setTimeout as delay } from 'node:timers/promises';
import { Alarm } from './alarm.js';
import type { Outages } from './outages.js';

/** Repeats a step in the background. A step gives the milliseconds until the next is worthwhile: 0 for at once. */
export class Poller {
  readonly #step: () => Promise<number>;
  readonly #alarm = new Alarm();
  readonly #stopping = new AbortController();
  readonly #loop: Promise<void>;
  #last: Promise<unknown> = Promise.resolve();

  constructor(step: () => Promise<number>, pollInterval: number, outages: Outages) {
    this.#step = step;
    this.#loop = this.#run(pollInterval, outages);
  }

  get wake(): () => void {
    return this.#alarm.ring;
  }

  get isStopping(): boolean {
    return this.#stopping.signal.aborted;
  }

  /** Resolves once a step that began after this call has found nothing more to do. */
  async flush(): Promise<void> {
    while (!this.isStopping && (await this.#stepInTurn()) === 0);
  }

  stop(): Promise<void> {
    this.#stopping.abort();
    this.wake();
    return this.#loop;
  }

  #stepInTurn(): Promise<number> {
    const step = this.#last.then(this.#step);
    this.#last = step.catch(() => {});
    return step;
  }

  async #run(pollInterval: number, outages: Outages): Promise<void> {
    const { signal } = this.#stopping;
    while (!signal.aborted) {
      try {
        const wait = await this.#stepInTurn();
        outages.ended(this);
        if (wait > 0) await this.#alarm.sleep(Math.min(wait, pollInterval));
      } catch (error) {
        if (signal.aborted) break;
        outages.report(this, error);
        await delay(pollInterval, undefined, { signal }).catch(() => {});
      }
    }
  }
}
