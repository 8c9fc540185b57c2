import type { Entity } from '../entity.js';
import { keptRow } from '../errors.js';

/** Hands out rows for a world with `checks`. Each is a new object, which throws once there is a later one. */
export class RowGuard {
  #step = 0;

  /** Ends the row that is out. */
  end(): void {
    this.#step++;
  }

  /** Ends the row that is out, and wraps a cursor in the next one. */
  wrap(cursor: object): object {
    const step = ++this.#step;
    const { entity } = cursor as { entity: Entity };
    const guarded = (inner: Record<string, unknown>, isRow: boolean): object => {
      const outer = {};
      for (const name of Object.keys(inner)) {
        const value = isRow ? inner[name] : undefined;
        const term = typeof value === 'object' ? guarded(value as Record<string, unknown>, false) : undefined;
        const get = (): unknown => {
          if (step !== this.#step) throw keptRow(entity);
          return term ?? inner[name];
        };
        const set = (value: unknown): void => {
          if (step !== this.#step) throw keptRow(entity);
          inner[name] = value;
        };
        Object.defineProperty(outer, name, { get, set: isRow ? undefined : set, enumerable: true });
      }
      return Object.preventExtensions(outer);
    };
    return guarded(cursor as Record<string, unknown>, true);
  }
}

/** A row loop whose rows throw once their step is over. */
export function checkedRows(rows: Iterator<object, undefined>): Iterator<object, undefined> {
  const guard = new RowGuard();
  return {
    next() {
      const step = rows.next();
      if (!step.done) return { done: false, value: guard.wrap(step.value) };
      // After the loop the cursor throws by itself, but only until the next loop reuses it.
      guard.end();
      return { done: true, value: undefined };
    },
    return() {
      guard.end();
      return rows.return!();
    },
  };
}
