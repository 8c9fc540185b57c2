// Finds calls that wait for each other through stops and database locks, and so could never end.
import type { CallFrame } from '../call/call-frame.js';
import type { Route } from '../route.js';

function describe(calls: readonly Route[]): string {
  return calls.map(({ name, gate }) => (gate ? `${name} (${gate.name})` : name)).join(' → ');
}

/** The calls nested in a frame, at any depth, that wait for a stop. */
function waitersWithin(frame: CallFrame): CallFrame[] {
  const children = frame.bookkeeping.children?.toArray() ?? [];
  return children.flatMap((child) => (child.bookkeeping.waitingAt ? [child] : waitersWithin(child)));
}

/**
 * The chains of calls through which `origin`, which waits for a stop, would wait for itself. A stop's holder
 * cannot end before the calls nested in it do, nor before those whose database locks it waits for.
 */
export function findCycle(origin: CallFrame): string[] | undefined {
  const seen = new Set<CallFrame>();

  function follow(waiter: CallFrame): string[] | undefined {
    const holder = waiter.bookkeeping.waitingAt?.holder;
    // A waiter that has been given the stop, or aborted, only has yet to notice.
    if (!holder || holder === waiter || waiter.state === 'failed' || seen.has(holder)) return undefined;
    if (origin.isWithin(holder)) return [describe(origin.path(holder))];
    seen.add(holder);
    for (const next of waitersWithin(holder)) {
      const rest = follow(next);
      if (rest) return [describe(next.path(holder)), ...rest];
    }
    const transaction = holder.bookkeeping.scope?.transaction;
    for (const [next, blocked] of origin.runtime.blockedTransactions) {
      if (!transaction || !blocked.includes(transaction)) continue;
      const rest = next === origin ? [] : follow(next);
      if (rest) return [`${describe([holder.route])} → a database lock`, describe(next.path()), ...rest];
    }
    return undefined;
  }

  return follow(origin);
}
