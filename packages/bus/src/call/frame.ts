import type { Instances } from '../dependencies/instances.js';
import { contextEnded } from '../errors/calls.js';
import type { Route } from '../route.js';
import type { Runtime } from '../runtime.js';
import type { Gate } from '../stops/gate.js';
import type { FrameList } from './frame-list.js';
import { createId } from './id.js';
import type { TraceNode } from './trace.js';
import { TransactionScope } from './transaction-scope.js';
import { Unit } from './unit.js';

/**
 * `returned`: the handler is done, its nested calls may not be. `closing`: it is being committed or
 * has been, and can no longer be aborted.
 */
type State = 'running' | 'returned' | 'closing' | 'failed';

/**
 * One run of a handler, subscriber or middleware: the part of a unit of work that is kept or undone
 * as one. Whatever a plain call does not need is made on first use.
 */
export class Frame {
  readonly runtime: Runtime;
  readonly route: Route;
  readonly input: unknown;
  readonly parent: Frame | undefined;
  /** How many middleware frames of the same call are around this one. */
  readonly layer: number;
  state: State = 'running';
  previous: Frame | undefined;
  next: Frame | undefined;
  resolve!: (value: unknown) => void;
  reject!: (error: unknown) => void;
  /** Absent while the frame has done nothing that must be committed, undone or cleaned up. */
  extras: Extras | undefined;

  constructor(runtime: Runtime, route: Route, input: unknown, parent: Frame | undefined, layer: number) {
    this.runtime = runtime;
    this.route = route;
    this.input = input;
    this.parent = parent;
    this.layer = layer;
  }

  get more(): Extras {
    this.extras ??= new Extras(this.parent ? this.parent.unit : new Unit(this));
    return this.extras;
  }

  get unit(): Unit {
    return this.more.unit;
  }

  /** The outermost frame of the same call, which has its id and its trace. */
  get call(): Frame {
    return this.layer > 0 ? this.parent!.call : this;
  }

  get id(): string {
    const { more } = this.call;
    more.id ??= createId();
    return more.id;
  }

  get signal(): AbortSignal {
    const { more } = this;
    more.controller ??= new AbortController();
    if (this.state === 'failed') more.controller.abort(more.error);
    return more.controller.signal;
  }

  get scope(): TransactionScope {
    this.more.scope ??= new TransactionScope(this);
    return this.more.scope;
  }

  /** Whether this is that frame or nested in it. */
  isWithin(ancestor: Frame): boolean {
    let frame: Frame | undefined = this;
    while (frame && frame !== ancestor) frame = frame.parent;
    return frame !== undefined;
  }

  /** The calls that led here, outermost first, from the top or from `start`. */
  path(start?: Frame): Route[] {
    const { call } = this;
    return call.parent && call !== start?.call ? [...call.parent.path(start), this.route] : [this.route];
  }

  assertRunning(): void {
    if (this.state !== 'running') throw contextEnded(this.route.name, this.extras?.error);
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
    if (this.state === 'failed') throw this.more.error;
  }
}

/** The parts of a frame that a plain call never touches. */
export class Extras {
  readonly unit: Unit;
  /** The length of the unit's journal before this frame wrote to it. */
  readonly mark: number;
  depth = 1;
  id: string | undefined;
  error: unknown;
  /** What the caller holds. */
  promise: Promise<unknown> | undefined;
  children: FrameList | undefined;
  controller: AbortController | undefined;
  /** Stops the timer and stops watching the caller's signal. */
  disarm: (() => void) | undefined;
  scope: TransactionScope | undefined;
  node: TraceNode | undefined;
  /** Whether the trace had room for this call, and whether `node` ends with a failure that it had no room for. */
  listed = false;
  hasLateFailure = false;
  instances: Instances | undefined;
  /** The stop that the frame has asked for, and the same while it waits for it. */
  gate: Gate | undefined;
  waitingAt: Gate | undefined;
  /** Present while an aborted handler runs on: the undo functions that it has registered since. */
  lateUndos: (() => unknown)[] | undefined;
  /** An aborted handler may run on after the rollback. Clean-up waits for both to end. */
  unfinished = 2;

  constructor(unit: Unit) {
    this.unit = unit;
    this.mark = unit.journal.length;
    unit.frames++;
  }
}
