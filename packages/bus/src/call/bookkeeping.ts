// The state of a call that does more than compute a result. A plain call has none.
import type { Instances } from '../dependencies/instances.js';
import type { Gate } from '../stops/gate.js';
import type { TraceNode } from '../trace/record.js';
import type { TransactionScope } from '../unit/transaction-scope.js';
import type { Unit } from '../unit/unit.js';
import type { Baggage } from './baggage.js';
import type { FrameList } from './frame-list.js';

/** What a call frame must commit, undo or clean up. Each group of fields names the file that keeps it. */
export class Bookkeeping {
  readonly unit: Unit;
  /** How deep the call is nested, from 1. */
  readonly depth: number;
  /** The length of the unit's journal before this frame wrote to it. */
  readonly journalStart: number;

  // call-frame.ts
  id: string | undefined;
  error: unknown;
  /** Set for a nested call that adds to its caller's. */
  baggage: Baggage | undefined;
  /** The promise that the caller holds. */
  answer: Promise<unknown> | undefined;
  /** The nested calls, or the `next()` calls of a middleware, that are under way. */
  children: FrameList | undefined;
  controller: AbortController | undefined;
  scope: TransactionScope | undefined;

  // steps/limits.ts
  stopWatchingLimits: (() => void) | undefined;

  // steps/roll-back.ts
  /** Present while an aborted handler runs on: the undo functions that it has registered since. */
  undosAfterAbort: (() => unknown)[] | undefined;

  // steps/clean-up.ts
  /** An aborted handler may outlast its rollback, so either may end first. */
  firstToEnd: 'handler' | 'transaction' | undefined;

  // dependencies/container.ts
  /** The dependencies with the lifetime `'handler'`. */
  instances: Instances | undefined;

  // stops/gate.ts
  /** The stop that the frame has asked for, and the same while it waits for it. */
  gate: Gate | undefined;
  waitingAt: Gate | undefined;

  // trace/record.ts
  traceNode: TraceNode | undefined;
  /** Whether the trace had room for this call. */
  isInTrace = false;
  /** Whether the calls of `traceNode` end with a failure that the trace had no room for. */
  hasFailurePastLimit = false;

  constructor(unit: Unit, depth: number) {
    this.unit = unit;
    this.depth = depth;
    this.journalStart = unit.journal.length;
    unit.join();
  }
}
