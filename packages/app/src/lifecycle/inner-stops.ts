// Handles a `stop()` that the app's own work awaits, while shutdown waits for that work.
import { createMark, type Mark, marksAwaitingCaller } from './await-chain.js';
import { within } from './within.js';

/** A caller may begin to await `stop` a little after the call, so it is looked for at growing intervals. */
const LOOK_AFTER_MS = [0, 4, 16, 64, 256];

/**
 * Keeps a `stop()` that is awaited inside the app from waiting for itself. Shutdown goes on without ordinary work
 * that awaits it. Work that shutdown cannot do without gets its answer at once.
 */
export class InnerStops {
  /** For each piece of ordinary work, by the name of its mark: how to stop waiting for it. */
  readonly #skippable = new Map<string, () => void>();
  readonly #skipped: Promise<unknown>[] = [];
  #essential: Mark | undefined;

  /** Settles as the work does, or resolves once the work is found to await `stop`. A failure after that goes to `onLateError`. */
  skippable(work: PromiseLike<unknown>, onLateError: (error: unknown) => void): Promise<unknown> {
    const mark = createMark();
    const marked = mark(work);
    return new Promise((resolve, reject) => {
      let skipped = false;
      this.#skippable.set(mark.name, () => {
        if (!skipped) this.#skipped.push(marked.catch(onLateError));
        skipped = true;
        resolve(undefined);
      });
      void marked.then(resolve, reject).then(() => this.#skippable.delete(mark.name));
    });
  }

  /** Settles as the work does, which shutdown must see end. */
  essential<T>(work: PromiseLike<T>): Promise<T> {
    this.#essential ??= createMark();
    return this.#essential(work);
  }

  /** Takes the work that shutdown went on without. It resumes when its `stop` resolves, and never rejects. */
  takeSkipped(): Promise<unknown>[] {
    return this.#skipped.splice(0);
  }

  /** Finds out, until other work has ended, whether essential work awaits the caller. */
  async isCallerEssential(ended: Promise<unknown>): Promise<boolean> {
    for (const ms of LOOK_AFTER_MS) {
      if (!this.#essential || (await within(ms, ended))) break;
      if (marksAwaitingCaller().includes(this.#essential.name)) return true;
    }
    return false;
  }

  /** Finds out, while the app ends, whether the caller is work of the app. If it can be skipped, it now is. */
  async identifyCaller(ended: Promise<void>): Promise<'outside' | 'skipped' | 'essential'> {
    for (const ms of LOOK_AFTER_MS) {
      if (await within(ms, ended)) break;
      const marks = marksAwaitingCaller();
      if (marks.some((name) => name === this.#essential?.name)) return 'essential';
      const waiting = marks.filter((name) => this.#skippable.has(name));
      for (const name of waiting) this.#skippable.get(name)!();
      if (waiting.length > 0) return 'skipped';
    }
    return 'outside';
  }
}
