import { instantiate } from '../../backends/wasm/instantiate.js';
import { loadSystem } from '../../systems/load.js';
import type { BlockRunner } from '../memory/block-table.js';
import { drain, PartWord, partAt, State, spin, type Taker, ThreadWord, threadAt, Word } from './control.js';
import { encodeError, FaultKind, writeFault } from './fault.js';
import type { Message, Receipt, Recipe } from './messages.js';

/** Milliseconds that a worker polls for the next job before it sleeps: enough to bridge the runs of a frame. */
const SPIN_TIME = 0.25;

type WaitAsync = (control: Int32Array, index: number, value: number) => { readonly value: unknown };

/** A task as a worker holds it: `open` gives the runner for one job. */
type Loaded = { readonly open: () => BlockRunner } | { readonly error: unknown };

/** A worker's side of the pool. It blocks between jobs, and returns to its event loop to read its mail. */
export class Helper implements Taker {
  readonly #reply: (receipt: Receipt) => void;
  readonly #tasks = new Map<number, Loaded>();
  #tasksLoaded = 0;
  readonly #runners: BlockRunner[] = [];
  #queue: Promise<void> = Promise.resolve();
  #control: Int32Array = new Int32Array(0);
  #thread = 0;
  #spare = false;
  #received = 0;
  #memory: WebAssembly.Memory | undefined;
  #pages = 0;
  #part = 0;
  #hasSystems = false;

  constructor(reply: (receipt: Receipt) => void) {
    this.#reply = reply;
  }

  /** Takes a message from the pool, and serves until there is another. */
  receive(message: Message): void {
    this.#queue = this.#queue.then(async () => {
      let receipt: Receipt = null;
      if ('control' in message)
        ({ control: this.#control, thread: this.#thread, spare: this.#spare } = message);
      else if ('forget' in message) this.#tasks.delete(message.forget);
      else receipt = await this.#load(message);
      this.#received++;
      this.#reply(receipt);
      await this.#serve();
    });
  }

  /** Tells a caller that may be waiting for this thread that it is ending. */
  die(): void {
    if (this.#received > 0) this.#setState(State.DEAD);
  }

  take(part: number, from: number, to: number): void {
    const control = this.#control;
    const at = partAt(part);
    const table = control[at + PartWord.TABLE]!;
    const stride = control[at + PartWord.STRIDE]!;
    this.#part = part;
    this.#runners[part]!(table + from * stride, table + to * stride, control[at + PartWord.UNIFORMS]!);
  }

  async #load(recipe: Recipe): Promise<Receipt> {
    const task = this.#tasksLoaded++;
    this.#memory = recipe.memory;
    try {
      if ('module' in recipe) {
        const runner = instantiate(recipe.module, recipe.memory);
        this.#tasks.set(task, { open: () => runner });
      } else {
        this.#hasSystems = true;
        this.#tasks.set(task, { open: await loadSystem(recipe.system, recipe.memory) });
      }
      return null;
    } catch (error) {
      this.#tasks.set(task, { error });
      return encodeError(error);
    }
  }

  async #serve(): Promise<void> {
    const control = this.#control;
    const signal = this.#spare ? Word.SPARE_SIGNAL : Word.SIGNAL;
    // Users' code needs the event loop now and then, or what it logs is never printed.
    const waitAsync = this.#hasSystems ? (Atomics as { waitAsync?: WaitAsync }).waitAsync : undefined;
    for (;;) {
      const seen = Atomics.load(control, signal);
      if (!this.#isCurrent()) return;
      this.#setState(State.BUSY);
      if (Atomics.load(control, Word.OPEN) !== 0 && this.#isCurrent()) this.#help();
      this.#setState(State.IDLE);
      if (!this.#spare && spin(control, signal, seen, SPIN_TIME)) continue;
      if (waitAsync) await waitAsync(control, signal, seen).value;
      else Atomics.wait(control, signal, seen);
    }
  }

  #isCurrent(): boolean {
    return !this.#isDismissed() && Atomics.load(this.#control, Word.MAIL) === this.#received;
  }

  #isDismissed(): boolean {
    return Atomics.load(this.#control, threadAt(this.#thread) + ThreadWord.DISMISSED) !== 0;
  }

  #setState(state: number): void {
    const index = threadAt(this.#thread) + ThreadWord.STATE;
    Atomics.store(this.#control, index, state);
    if (state !== State.BUSY) Atomics.notify(this.#control, index);
  }

  #help(): void {
    const control = this.#control;
    for (let part = 0; part < control[Word.PARTS]!; part++) {
      const task = this.#tasks.get(control[partAt(part) + PartWord.TASK]!)!;
      if ('error' in task) {
        writeFault(control, this.#thread, { kind: FaultKind.NOT_LOADED, part, error: task.error });
        return;
      }
      this.#runners[part] = task.open();
    }
    try {
      if (this.#pages !== control[Word.PAGES]) {
        // Other threads learn of a growth only in their own time, unless they grow the memory themselves.
        this.#memory!.grow(0);
        this.#pages = control[Word.PAGES]!;
      }
      drain(control, this.#thread, this);
    } catch (error) {
      // The pool no longer waits for a dismissed worker, so the open job may be a later one.
      if (this.#isDismissed()) return;
      Atomics.store(control, Word.OPEN, 0);
      writeFault(control, this.#thread, { kind: FaultKind.THREW, part: this.#part, error });
    }
  }
}
