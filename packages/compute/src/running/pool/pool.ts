import { loadFailed, systemFailed, workerDied, workerTimedOut } from '../../errors/workers.js';
import type { BlockTable } from '../memory/block-table.js';
import type { Scratch } from '../memory/scratch.js';
import { drain, PartWord, partAt, type Taker, ThreadWord, threadAt, Word } from './control.js';
import { decodeError, FaultKind, takeFault } from './fault.js';
import { Member } from './member.js';
import type { Message, Receipt, Recipe } from './messages.js';

/** Enough for threads to end together, and few enough that taking one costs nothing beside its work. */
const TICKETS_PER_THREAD = 32;

/** One task's share of a job: blocks that any thread may run in any order. */
export interface Part {
  readonly name: string;
  readonly blocks: number;
  readonly table: BlockTable;
  readonly uniforms: Scratch;
  /** What workers need to run it. */
  recipe(): Recipe;
  /** Runs some blocks on the calling thread. */
  runBlocks(from: number, to: number): void;
}

interface Registration {
  readonly task: number;
  readonly loaded: Promise<void>;
  failure?: unknown;
}

const NO_PARTS: readonly Part[] = [];

/** Worker threads that help the calling one. They keep it alive, so between jobs it holds on to no world. */
export class Pool implements Taker {
  readonly #control: Int32Array;
  readonly #members: Member[] = [];
  readonly #cores: number;
  readonly #timeout: number;
  readonly #registrations = new WeakMap<Part, Registration>();
  readonly #started: Promise<unknown>;
  /** The deaths that no caller has been told of. */
  readonly #deaths: unknown[] = [];
  #parts = NO_PARTS;
  #tasks = 0;
  #holds = 0;

  constructor(threads: number, cores: number, timeout: number) {
    const control = new Int32Array(new SharedArrayBuffer(threadAt(threads) * 4));
    this.#control = control;
    this.#cores = Math.min(threads, cores);
    this.#timeout = timeout;
    for (let thread = 1; thread < threads; thread++) {
      this.#members.push(new Member(control, thread, (cause) => this.#deaths.push(cause)));
    }
    this.#started = this.#mail((thread) => ({ control, thread, spare: thread >= cores }));
  }

  /** The calling thread and the workers that have not died. */
  get threads(): number {
    return 1 + this.#members.filter(({ active }) => active).length;
  }

  /** Resolves when every worker has started and can run these parts. Keeps the process alive until then. */
  async prepare(parts: readonly Part[]): Promise<void> {
    const registrations = parts.map((part) => this.#register(part));
    this.#hold(1);
    await Promise.all([this.#started, ...registrations.map(({ loaded }) => loaded)]);
    this.#hold(-1);
    for (const part of parts) this.check(part);
    this.#reportDeaths();
  }

  /** Throws what is already known to be wrong, so that a run fails before it changes anything. */
  check(part: Part): void {
    const failure = this.#registrations.get(part)?.failure;
    if (failure) throw loadFailed(part.name, failure);
    this.#reportDeaths();
  }

  /**
   * Runs up to `MAX_PARTS` parts on all threads that are free to join. Kernels gain nothing from more threads
   * than cores, so those workers are woken only for `everyone`.
   */
  run(parts: readonly Part[], pages: number, everyone: boolean): void {
    const control = this.#control;
    this.#describe(parts, everyone ? this.#members.length + 1 : this.#cores);
    control[Word.PAGES] = pages;
    Atomics.store(control, Word.OPEN, 1);
    this.#signal(everyone);
    try {
      drain(control, 0, this);
    } catch (error) {
      this.#finish();
      throw error;
    }
    const failure = this.#finish();
    if (failure) throw failure;
  }

  /** Has the workers drop a part that will not run again. */
  forget(part: Part): void {
    const registration = this.#registrations.get(part);
    if (registration) void this.#mail(() => ({ forget: registration.task }));
  }

  take(part: number, from: number, to: number): void {
    this.#parts[part]!.runBlocks(from, to);
  }

  /** Ends all workers. */
  async close(): Promise<void> {
    const ended = this.#members.map((member) => member.dismiss());
    this.#signal(true);
    await Promise.all(ended);
  }

  #describe(parts: readonly Part[], ranges: number): void {
    const control = this.#control;
    let tickets = 0;
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i]!;
      const at = partAt(i);
      const grain = Math.ceil(part.blocks / (ranges * TICKETS_PER_THREAD)) || 1;
      control[at + PartWord.TASK] = this.#register(part).task;
      control[at + PartWord.TABLE] = part.table.address;
      control[at + PartWord.STRIDE] = part.table.stride;
      control[at + PartWord.UNIFORMS] = part.uniforms.address;
      control[at + PartWord.BLOCKS] = part.blocks;
      control[at + PartWord.GRAIN] = grain;
      control[at + PartWord.FIRST_TICKET] = tickets;
      tickets += Math.ceil(part.blocks / grain);
    }
    for (let range = 0; range < ranges; range++) {
      control[threadAt(range) + ThreadWord.NEXT] = Math.ceil((tickets * range) / ranges);
      control[threadAt(range) + ThreadWord.END] = Math.ceil((tickets * (range + 1)) / ranges);
    }
    control[Word.PARTS] = parts.length;
    control[Word.RANGES] = ranges;
    this.#parts = parts;
  }

  /** Closes the job and waits until no worker is in it. Returns the first failure of a worker. */
  #finish(): Error | undefined {
    Atomics.store(this.#control, Word.OPEN, 0);
    let first: Error | undefined;
    for (let i = 0; i < this.#members.length; i++) {
      const member = this.#members[i]!;
      const failure = member.active ? this.#join(member) : undefined;
      first ??= failure;
    }
    this.#parts = NO_PARTS;
    return first;
  }

  #join(member: Member): Error | undefined {
    const outcome = member.join(this.#timeout);
    if (outcome !== 'idle') {
      void member.dismiss();
      const names = this.#parts.map(({ name }) => name).join('", "');
      return outcome === 'dead' ? workerDied(names, undefined) : workerTimedOut(names, this.#timeout);
    }
    const fault = takeFault(this.#control, member.thread);
    if (!fault) return undefined;
    const part = this.#parts[fault.part]!;
    if (fault.kind === FaultKind.THREW) return systemFailed(part.name, fault.error);
    this.#register(part).failure = fault.error;
    return loadFailed(part.name, fault.error);
  }

  #register(part: Part): Registration {
    return this.#registrations.get(part) ?? this.#post(part);
  }

  #post(part: Part): Registration {
    const recipe = part.recipe();
    const registration: Registration = {
      task: this.#tasks++,
      loaded: this.#mail(() => recipe).then((receipts) => {
        const failure = receipts.find((receipt) => receipt !== null);
        if (failure) registration.failure = decodeError(failure);
      }),
    };
    this.#registrations.set(part, registration);
    return registration;
  }

  #mail(write: (thread: number) => Message): Promise<Receipt[]> {
    // Counted first: a worker that has read more than the count would stop serving for good.
    Atomics.add(this.#control, Word.MAIL, 1);
    const receipts = this.#members.map((member) => member.post(write(member.thread)));
    this.#signal(true);
    return Promise.all(receipts);
  }

  #signal(everyone: boolean): void {
    const control = this.#control;
    Atomics.add(control, Word.SIGNAL, 1);
    Atomics.notify(control, Word.SIGNAL);
    if (!everyone) return;
    Atomics.add(control, Word.SPARE_SIGNAL, 1);
    Atomics.notify(control, Word.SPARE_SIGNAL);
  }

  #hold(change: number): void {
    this.#holds += change;
    for (const member of this.#members) member.hold(this.#holds > 0);
  }

  #reportDeaths(): void {
    if (this.#deaths.length > 0) throw workerDied(undefined, this.#deaths.splice(0)[0]);
  }
}
