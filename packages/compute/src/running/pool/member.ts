import { host } from '#compute-host';
import { State, spin, ThreadWord, threadAt } from './control.js';
import type { WorkerHandle } from './host.js';
import type { Message, Receipt } from './messages.js';

/** Milliseconds that the caller polls for a worker's last blocks before it gives up its core. */
const SPIN_TIME = 0.1;
/** Milliseconds between checks that a busy worker still lives. */
const SLICE = 20;

/** A browser's main thread may not block. */
function mayBlock(control: Int32Array): boolean {
  try {
    return Atomics.wait(control, 0, ~control[0]!, 0) === 'not-equal';
  } catch {
    return false;
  }
}

/** One worker, as its pool sees it. */
export class Member {
  readonly thread: number;
  /** False once it has died or was dismissed. */
  active = true;
  readonly #control: Int32Array;
  readonly #mayBlock: boolean;
  readonly #handle: WorkerHandle | undefined;
  /** Settles the promise of each message that has no receipt yet, oldest first. */
  readonly #unanswered: ((receipt: Receipt) => void)[] = [];
  #ended: Promise<unknown> | undefined;

  constructor(control: Int32Array, thread: number, onDeath: (cause: unknown) => void) {
    this.thread = thread;
    this.#control = control;
    this.#mayBlock = mayBlock(control);
    const die = (cause: unknown): void => {
      if (!this.active) return;
      void this.dismiss();
      onDeath(cause);
    };
    try {
      this.#handle = host.spawn({
        onReceipt: (receipt) => this.#unanswered.shift()?.(receipt),
        onDeath: die,
      });
    } catch (cause) {
      die(cause);
    }
  }

  /** Posts a message. Resolves with its receipt, or with none if the worker ends first. */
  post(message: Message): Promise<Receipt> {
    if (!this.active) return Promise.resolve(null);
    this.#handle!.post(message);
    return new Promise((resolve) => this.#unanswered.push(resolve));
  }

  /** Sets whether it keeps the process alive. */
  hold(held: boolean): void {
    if (this.active) this.#handle!.hold(held);
  }

  /** Blocks until the worker has left the job, or never will. */
  join(timeout: number): 'idle' | 'dead' | 'late' {
    const control = this.#control;
    const state = threadAt(this.thread) + ThreadWord.STATE;
    // Slices are counted, not timed, so that suspending the process does not make a worker late.
    for (let waited = 0; !spin(control, state, State.BUSY, SPIN_TIME); waited += SLICE) {
      if (waited > 0 && this.#handle!.isGone()) return 'dead';
      if (waited >= timeout) return 'late';
      if (this.#mayBlock) Atomics.wait(control, state, State.BUSY, SLICE);
      else spin(control, state, State.BUSY, SLICE);
    }
    return Atomics.load(control, state) === State.DEAD ? 'dead' : 'idle';
  }

  /** Ends the worker. It takes no more tickets, even if it takes a while to stop. */
  dismiss(): Promise<unknown> | undefined {
    if (this.active) {
      this.active = false;
      Atomics.store(this.#control, threadAt(this.thread) + ThreadWord.DISMISSED, 1);
      for (const settle of this.#unanswered.splice(0)) settle(null);
      this.#ended = this.#handle?.terminate();
    }
    return this.#ended;
  }
}
