import type { Bus } from '@orrery/bus';

/** An outage fails every statement of every background job, and is worth one report. */
export class Outages {
  readonly #bus: Bus;
  /** The code of the error that each failing job last met. */
  readonly #failing = new Map<object, unknown>();

  constructor(bus: Bus) {
    this.#bus = bus;
  }

  report(job: object, error: unknown): void {
    const { code } = Object(error) as { code?: unknown };
    if (!this.#failing.has(job) && ![...this.#failing.values()].includes(code)) this.#bus.report(error);
    this.#failing.set(job, code);
  }

  ended(job: object): void {
    this.#failing.delete(job);
  }
}
