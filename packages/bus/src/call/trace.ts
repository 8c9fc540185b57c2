import { attachTrace } from './attach-trace.js';
import type { Frame } from './frame.js';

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
export function nodeOf(frame: Frame): TraceNode {
  const { more, route, input } = frame.call;
  more.node ??= {
    name: route.name,
    outcome: 'cancelled',
    ...(more.unit.trace === 'values' && { input }),
    calls: [],
    omitted: 0,
  };
  return more.node;
}

/** Lists a nested call under its caller, while there is room. */
export function recordStart(frame: Frame): void {
  const { parent, unit } = frame;
  if (!parent || unit.trace === 'off') return;
  frame.more.listed = unit.traced++ < MAX_CALLS;
  if (frame.more.listed) nodeOf(parent).calls.push(nodeOf(frame));
  else nodeOf(parent).omitted++;
}

/** Lists a nested call that was refused before it began. */
export function recordRefusal(parent: Frame, name: string, error: unknown): void {
  const { unit } = parent;
  if (unit.trace === 'off') return;
  const node: TraceNode = { name, outcome: 'failed', error, calls: [], omitted: 0 };
  if (unit.traced++ < MAX_CALLS) nodeOf(parent).calls.push(node);
  else {
    nodeOf(parent).omitted++;
    listLateFailure(parent, node);
  }
}

export function recordSuccess({ more, layer }: Frame, result: unknown): void {
  if (!more.node || layer > 0) return;
  more.node.outcome = 'ok';
  if (more.unit.trace === 'values') more.node.result = result;
}

export function recordFailure(frame: Frame, error: unknown, cancelled: boolean): void {
  const { parent, unit, layer } = frame;
  if (unit.trace === 'off' || layer > 0) return;
  const node = nodeOf(frame);
  node.outcome = cancelled ? 'cancelled' : 'failed';
  if (cancelled) return;
  node.error = error;
  if (!parent) attachTrace(error, node);
  else if (!frame.more.listed) listLateFailure(parent, node);
}

/** A full trace still shows each caller's latest failure, since that is what the reader looks for. */
function listLateFailure(parent: Frame, node: TraceNode): void {
  const { more } = parent.call;
  const caller = nodeOf(parent);
  if (more.hasLateFailure) caller.calls.pop();
  else caller.omitted--;
  caller.calls.push(node);
  more.hasLateFailure = true;
}
