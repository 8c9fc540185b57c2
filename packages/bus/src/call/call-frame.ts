// The record of one running call, which the steps of the pipeline pass along.
import { contextEnded } from '../errors/calls.js';
import { createId } from '../id.js';
import type { Departure } from '../leaving/departure.js';
import type { Route } from '../route.js';
import type { Runtime } from '../runtime.js';
import { TransactionScope } from '../unit/transaction-scope.js';
import { Unit, type UnitOrigin } from '../unit/unit.js';
import { type Baggage, NO_BAGGAGE } from './baggage.js';
import { Bookkeeping } from './bookkeeping.js';
import { FrameList } from './frame-list.js';

/**
 * - `running`: the handler may call, raise and query.
 * - `returned`: the handler is done, but its nested calls and statements may not be. It can still be aborted.
 * - `committing`: its work is being kept, or has been. It is past aborting.
 * - `failed`: its work is being undone, or has been. It is reached from any other state.
 */
type CallState = 'running' | 'returned' | 'committing' | 'failed';

/** One run of a handler, subscriber or middleware: the part of a unit of work that is kept or undone as one. */
export class CallFrame {
  // Every call makes a frame, and `#private` members here make a plain call a tenth slower.
  readonly runtime: Runtime;
  readonly route: Route;
  readonly input: unknown;
  /** The frame of the caller, or of the middleware around this one. */
  readonly parent: CallFrame | undefined;
  /** How many middleware frames of the same call are around this one. */
  readonly layer: number;
  /** The links of the `FrameList` that holds this frame. */
  previous: CallFrame | undefined;
  next: CallFrame | undefined;
  /** What the frame is busy with, for app-stop.ts. */
  work: Promise<void> | undefined;
  private currentState: CallState = 'running';
  private resolveAnswer!: (result: unknown) => void;
  private rejectAnswer!: (error: unknown) => void;
  private madeBookkeeping: Bookkeeping | undefined;

  constructor(runtime: Runtime, route: Route, input: unknown, parent: CallFrame | undefined, layer: number) {
    this.runtime = runtime;
    this.route = route;
    this.input = input;
    this.parent = parent;
    this.layer = layer;
  }

  get state(): CallState {
    return this.currentState;
  }

  /** Whether the frame has done nothing so far that must be committed, undone or cleaned up. */
  get isPlain(): boolean {
    return this.madeBookkeeping === undefined;
  }

  /** Made on first use, since it would cost a plain call more than the rest of the pipeline. */
  get bookkeeping(): Bookkeeping {
    this.madeBookkeeping ??= this.parent
      ? new Bookkeeping(this.parent.unit, this.parent.bookkeeping.depth + (this.layer === 0 ? 1 : 0))
      : new Bookkeeping(new Unit(this, {}), 1);
    return this.madeBookkeeping;
  }

  get unit(): Unit {
    return this.bookkeeping.unit;
  }

  /** The outermost frame of the same call, which has its id and its trace. */
  get outermost(): CallFrame {
    return this.layer > 0 ? this.parent!.outermost : this;
  }

  /** The frame that made this call, if it is a nested one. */
  get caller(): CallFrame | undefined {
    return this.outermost.parent;
  }

  get id(): string {
    const { bookkeeping, parent } = this.outermost;
    bookkeeping.id ??= (parent ? undefined : bookkeeping.unit.origin.id) ?? createId();
    return bookkeeping.id;
  }

  /** What has left the bus while this call was using it. */
  get departures(): readonly Departure[] | undefined {
    return this.madeBookkeeping?.unit.departures;
  }

  get baggage(): Baggage {
    const made = this.madeBookkeeping;
    return made?.baggage ?? this.parent?.baggage ?? made?.unit.origin.baggage ?? NO_BAGGAGE;
  }

  /** Aborts when the frame fails. */
  get signal(): AbortSignal {
    const { bookkeeping } = this;
    bookkeeping.controller ??= new AbortController();
    if (this.currentState === 'failed') bookkeeping.controller.abort(bookkeeping.error);
    return bookkeeping.controller.signal;
  }

  /** The frame's share of the transaction. */
  get scope(): TransactionScope {
    this.bookkeeping.scope ??= new TransactionScope(this);
    return this.bookkeeping.scope;
  }

  /** Says where the unit of work of a new top-level frame comes from. */
  beginUnit(origin: UnitOrigin): this {
    this.madeBookkeeping = new Bookkeeping(new Unit(this, origin), 1);
    return this;
  }

  /** Counts the frame as under way until `resolve` or `reject`. Gives the promise that those settle. */
  open(): Promise<unknown> {
    const answer = new Promise((resolve, reject) => {
      this.resolveAnswer = resolve;
      this.rejectAnswer = reject;
    });
    this.siblings().add(this);
    if (this.parent !== undefined) this.bookkeeping.answer = answer;
    return answer;
  }

  markReturned(): void {
    if (this.currentState === 'running') this.currentState = 'returned';
  }

  markCommitting(): void {
    this.currentState = 'committing';
  }

  markFailed(error: unknown): void {
    this.currentState = 'failed';
    this.bookkeeping.error = error;
  }

  /** Ends the frame, and gives its caller the result. */
  resolve(result: unknown): void {
    this.markCommitting();
    this.siblings().delete(this);
    this.resolveAnswer(result);
  }

  /** Ends the frame, and gives its caller the error. */
  reject(error: unknown): void {
    this.siblings().delete(this);
    this.rejectAnswer(error);
  }

  /** Gives the caller the error at once, while the frame is still being rolled back. */
  rejectEarly(error: unknown): void {
    this.rejectAnswer(error);
  }

  /** Whether this is that frame or nested in it. */
  isWithin(ancestor: CallFrame): boolean {
    let frame: CallFrame | undefined = this;
    while (frame && frame !== ancestor) frame = frame.parent;
    return frame !== undefined;
  }

  /** This frame, and all that are under way inside it. */
  tree(): CallFrame[] {
    const children = this.madeBookkeeping?.children?.toArray() ?? [];
    return [this, ...children.flatMap((child) => child.tree())];
  }

  /** The calls that led here, outermost first, from the top or from `start`. */
  path(start?: CallFrame): Route[] {
    const { caller, outermost, route } = this;
    return caller && outermost !== start?.outermost ? [...caller.path(start), route] : [route];
  }

  assertRunning(): void {
    if (this.currentState !== 'running') throw contextEnded(this.route.name, this.madeBookkeeping?.error);
  }

  /** Starts work for the frame's handler. Misuse and refusals come back as rejections. */
  ifRunning<T>(start: () => Promise<T>): Promise<T> {
    try {
      this.assertRunning();
      return start();
    } catch (error) {
      return Promise.reject(error);
    }
  }

  throwIfFailed(): void {
    if (this.currentState === 'failed') throw this.bookkeeping.error;
  }

  private siblings(): FrameList {
    if (this.parent === undefined) return this.runtime.running;
    this.parent.bookkeeping.children ??= new FrameList();
    return this.parent.bookkeeping.children;
  }
}
