import { check } from '../errors.js';
import type { Abort } from './abort.js';

/** The exit code of an app, and which wins when `main`, `exit` and a failure each give one. */
export class ExitCode {
  readonly #abort: Pick<Abort, 'requested'>;
  #value = 0;
  #givenBy: 'the program' | 'main' | 'a failure' = 'the program';

  constructor(abort: Pick<Abort, 'requested'>) {
    this.#abort = abort;
  }

  get value(): number {
    return this.#value;
  }

  /** Sets it, whatever it was. */
  set(code: number): void {
    if (!Number.isInteger(code) || code < 0 || code > 255) {
      throw check.badArgument('An exit code', 'a whole number from 0 to 255', code);
    }
    this.#value = code;
    this.#givenBy = 'the program';
  }

  /** Once `main` has given a code or the app is ending, `exit` changes only a 0. */
  setByExit(code: number): void {
    const settled = this.#abort.requested || this.#givenBy === 'main';
    if (!settled || this.#value === 0) this.set(code);
  }

  /** Once the app is ending, `main` changes only a 0, or the 1 that stands for any failure. */
  setByMain(code: number): void {
    const open = this.#value === 0 || (this.#givenBy === 'a failure' && code !== 0);
    if (this.#abort.requested && !open) return;
    this.set(code);
    this.#givenBy = 'main';
  }

  /** A failure makes a 0 into 1. */
  setByFailure(): void {
    if (this.#value !== 0) return;
    this.#value = 1;
    this.#givenBy = 'a failure';
  }
}
