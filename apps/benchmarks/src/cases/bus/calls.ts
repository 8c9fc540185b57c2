import type { Workload } from '../../harness/case.js';

/** The dependency of the measured handler. */
export class Prices {
  readonly each: number = 3;
}

/** The input fields of a program's other commands, each of which is called before the measurement. */
export const OTHER_FIELDS: readonly string[] = ['sku', 'user', 'city', 'token', 'page', 'note'];

/** How often each of the other commands is called. */
export const OTHER_CALLS = 500;

/** Awaits `size` calls in turn, and adds up their results. */
export function calling(size: number, call: (quantity: number) => Promise<number>): Workload {
  let total = 0;
  return {
    async step() {
      for (let quantity = 0; quantity < size; quantity++) total = (total + (await call(quantity))) | 0;
    },
    read: () => [total],
  };
}
