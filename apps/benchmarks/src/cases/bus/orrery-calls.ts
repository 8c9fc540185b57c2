import { Bus, command } from '@orrery/bus';
import type { Workload } from '../../harness/case.js';
import { calling, OTHER_CALLS, OTHER_FIELDS, Prices } from './calls.js';

/** A command with an async handler and one dependency. */
export async function calls(size: number): Promise<Workload> {
  const Quote = command<{ quantity: number }, number>('Quote');
  const bus = new Bus().provide(Prices, () => new Prices());
  bus.handle(Quote, { prices: Prices }, async ({ quantity }, { prices }) => quantity * prices.each);
  const others = OTHER_FIELDS.map((field) => {
    const Other = command<Record<string, number>, unknown>(field);
    bus.handle(Other, { [field]: Prices }, async (input) => input[field]);
    return () => bus.call(Other, { [field]: 1 });
  });
  await bus.start();
  for (let i = 0; i < OTHER_CALLS; i++) for (const call of others) await call();
  return { ...calling(size, (quantity) => bus.call(Quote, { quantity })), close: () => bus.close() };
}
