// Puts the trace of a failed call on its error, and reads it back.
import { isDiagnostic } from '@orrery/diagnostics';
import { isError } from '../messages/built-ins.js';
import { formatTrace } from './format.js';
import type { CallTrace } from './record.js';

// A registered symbol is the same in every installed copy of this package.
const TRACE = /* @__PURE__ */ Symbol.for('orrery.bus.trace');

interface Traced {
  readonly [TRACE]?: { readonly trace: CallTrace; readonly note: string };
  readonly related?: unknown;
}

/**
 * Adds the trace to the error itself, so that callers can still match on its class. `render` shows
 * what `related` holds. Both properties are hidden from `JSON.stringify` and from equality checks.
 */
export function attachTrace(error: unknown, trace: CallTrace): void {
  if (!isError(error)) return;
  try {
    const { [TRACE]: earlier, related = [] } = error as Traced;
    const note = formatTrace(trace);
    Reflect.defineProperty(error, TRACE, { value: { trace, note }, configurable: true });
    // An error class of the user's may mean something else by this name.
    if (!Array.isArray(related) || (!isDiagnostic(error) && Object.keys(error).includes('related'))) return;
    const value = [...related.filter((item) => item !== earlier?.note), note];
    Reflect.defineProperty(error, 'related', { value, configurable: true, writable: true });
  } catch {
    // A getter of the user's threw. The failure itself matters more than its trace.
  }
}

/**
 * The tree of calls that a failure of the bus carries, unless tracing is off or the error is frozen.
 *
 * @example
 * ```ts
 * import { Bus, command, formatTrace, traceOf } from '@orrery/bus';
 *
 * const [Order, Charge] = [command('Order'), command('Charge')];
 * const bus = new Bus()
 *   .handle(Order, {}, (_, __, context) => context.call(Charge))
 *   .handle(Charge, {}, () => Promise.reject(new Error('Declined.')));
 * await bus.call(Order).catch((error) => console.log(formatTrace(traceOf(error)!)));
 * ```
 * ```text output
 * Order failed: Declined.
 * └─ Charge failed: Declined.
 * ```
 */
export function traceOf(error: unknown): CallTrace | undefined {
  return (error as Traced | null | undefined)?.[TRACE]?.trace;
}
