// Stops and closes some services within a time limit, whatever fails on the way.
import { closed } from './errors/calls.js';
import type { Joined } from './services.js';

/** How long aborted calls get to roll back before their connections are closed. */
const ROLLBACK_GRACE = 1000;

/** The end of all the services of a bus, or of those of a plugin. */
export class Shutdown {
  readonly #services: readonly Joined[];
  readonly #limit: number;
  readonly #deadline = new AbortController();
  readonly #errors: unknown[] = [];

  constructor(services: readonly Joined[], limit: number) {
    this.#services = services;
    this.#limit = limit;
  }

  /** Gives nothing if there is no service. */
  stopServices(): Promise<unknown> | undefined {
    if (this.#services.length === 0) return undefined;
    return Promise.all(
      this.#services.map(({ service }) => this.#attempt(() => service.stop?.(this.#deadline.signal))),
    );
  }

  /** Waits for the work. When time is up it calls `giveUp`, tells the services, and waits a little more. */
  async wait(work: Promise<void>, giveUp: () => void): Promise<void> {
    if (await endsWithin(work, this.#limit)) return;
    giveUp();
    this.#deadline.abort(closed());
    await endsWithin(work, ROLLBACK_GRACE);
  }

  async closeServices(): Promise<void> {
    for (const { service } of this.#services) await this.#attempt(() => service.close?.());
  }

  throwFailures(): void {
    const errors = this.#errors;
    if (errors.length > 1) throw new AggregateError(errors, 'Several services of the bus failed to close.');
    if (errors.length > 0) throw errors[0];
  }

  async #attempt(step: () => unknown): Promise<void> {
    try {
      await step();
    } catch (error) {
      this.#errors.push(error);
    }
  }
}

function endsWithin(work: Promise<void>, limit: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = limit === Infinity ? undefined : setTimeout(resolve, limit, false);
    void work.then(() => {
      clearTimeout(timer);
      resolve(true);
    });
  });
}
