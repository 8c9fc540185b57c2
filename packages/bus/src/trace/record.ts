// Writes the tree of a unit's calls as they begin and end.
import type { CallFrame } from '../call/call-frame.js';
import { attachTrace } from './attach.js';

/** The most nested calls that one trace lists, so that a long loop of calls takes no memory. */
const MAX_CALLS = 1000;

/** One call and the calls nested in it. */
export interface CallTrace {
  readonly name: string;
  /** `'cancelled'`: a call around it ended first. An `'ok'` call is still undone if one around it failed. */
  readonly outcome: 'ok' | 'failed' | 'cancelled';
  readonly error?: unknown;
  /** Present when values are recorded. */
  readonly input?: unknown;
  readonly result?: unknown;
  /** In the order in which they began. */
  readonly calls: readonly CallTrace[];
  /** How many calls are missing from `calls`. */
  readonly omitted: number;
}

/** A trace while it is being written. */
export type TraceNode = { -readonly [Field in keyof CallTrace]: CallTrace[Field] } & { calls: TraceNode[] };

/** The trace of the call that a frame belongs to. */
export function nodeOf(frame: CallFrame): TraceNode {
  const { bookkeeping, route, input } = frame.outermost;
  bookkeeping.traceNode ??= {
    name: route.name,
    outcome: 'cancelled',
    ...(bookkeeping.unit.trace === 'values' && { input }),
    calls: [],
    omitted: 0,
  };
  return bookkeeping.traceNode;
}

/** Lists a nested call under its caller, while there is room. */
export function recordStart(frame: CallFrame, parent: CallFrame): void {
  const { unit } = frame;
  if (unit.trace === 'off') return;
  frame.bookkeeping.isInTrace = unit.tracedCalls++ < MAX_CALLS;
  if (frame.bookkeeping.isInTrace) nodeOf(parent).calls.push(nodeOf(frame));
  else nodeOf(parent).omitted++;
}

/** Lists a nested call that was refused before it began. */
export function recordRefusal(parent: CallFrame, name: string, error: unknown): void {
  const { unit } = parent;
  if (unit.trace === 'off') return;
  const node: TraceNode = { name, outcome: 'failed', error, calls: [], omitted: 0 };
  if (unit.tracedCalls++ < MAX_CALLS) nodeOf(parent).calls.push(node);
  else {
    nodeOf(parent).omitted++;
    listFailurePastLimit(parent, node);
  }
}

export function recordSuccess({ bookkeeping, layer }: CallFrame, result: unknown): void {
  if (!bookkeeping.traceNode || layer > 0) return;
  bookkeeping.traceNode.outcome = 'ok';
  if (bookkeeping.unit.trace === 'values') bookkeeping.traceNode.result = result;
}

export function recordFailure(frame: CallFrame, error: unknown, cancelled: boolean): void {
  const { parent, unit, layer } = frame;
  if (unit.trace === 'off' || layer > 0) return;
  const node = nodeOf(frame);
  node.outcome = cancelled ? 'cancelled' : 'failed';
  if (cancelled) return;
  node.error = error;
  if (!parent) attachTrace(error, node);
  else if (!frame.bookkeeping.isInTrace) listFailurePastLimit(parent, node);
}

/** A full trace still shows each caller's latest failure, since that is what the reader looks for. */
function listFailurePastLimit(parent: CallFrame, node: TraceNode): void {
  const { bookkeeping } = parent.outermost;
  const caller = nodeOf(parent);
  if (bookkeeping.hasFailurePastLimit) caller.calls.pop();
  else caller.omitted--;
  caller.calls.push(node);
  bookkeeping.hasFailurePastLimit = true;
}
