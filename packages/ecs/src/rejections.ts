import { onRejection } from '@orrery/diagnostics/checks';
import { callbackRejected } from './errors.js';

/** Hears of the promises that callbacks return and that nothing waits for, so that none can end the process. */
export class Rejections {
  #report = print;

  /** Sends the rejections to an app from now on, instead of to the console. */
  reportTo(app: { report(error: unknown): void }): void {
    this.#report = (error) => app.report(error);
  }

  /** Reports the rejection of a callback's result, if that is a promise. */
  watch(result: unknown): void {
    if (result !== undefined) onRejection(result, this.#report);
  }
}

function print(error: unknown): void {
  console.error(callbackRejected(error));
}
