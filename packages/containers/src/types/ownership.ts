import { checkedClone, reportRejection } from '../callbacks.js';
import type { ElementOptions } from '../element.js';
import { dropsFailed, notCloneable } from '../errors.js';
import type { Layout } from './layout.js';

/** A type's own drop function, made to collect what it throws so that later drops still run. */
export function dropOf(options: ElementOptions<unknown>): Layout['drop'] {
  if (!options.drop) return undefined;
  return (value, failures) => {
    try {
      reportRejection('A drop function', options.drop!(value));
    } catch (error) {
      failures.push(error);
    }
  };
}

/** A type's own clone function. A mere copy of a value that drops would be dropped twice, so it is refused. */
export function cloneOf(name: string, options: ElementOptions<unknown>, drops: boolean): Layout['clone'] {
  if (options.clone) return (value) => checkedClone(name, value, options.clone!(value));
  if (!drops) return undefined;
  return () => {
    throw notCloneable(name);
  };
}

/** Drops one value that has already left its container. */
export function dropValue(layout: Layout, value: unknown, successor?: unknown): void {
  if (!layout.drop) return;
  const failures: unknown[] = [];
  layout.drop(value, failures, successor);
  throwFailures(failures);
}

/** Drops values that have already left their container. */
export function dropValues(layout: Layout, values: readonly unknown[], failures: unknown[] = []): void {
  for (const value of values) layout.drop?.(value, failures);
  throwFailures(failures);
}

/** Throws one failure as itself, and several together. */
export function throwFailures(failures: readonly unknown[]): void {
  if (failures.length) throw failures.length === 1 ? failures[0] : dropsFailed(failures);
}
