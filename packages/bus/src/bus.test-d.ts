import { Bus, busPlugin, type CallTrace, command, type Routes, type Stop } from '@orrery/bus';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';

class Mailer {
  send(): void {}
}
const Rate = key<number>('Rate');
const Price = command<{ sku: string }, number>('Price', { schema: z.object({ sku: z.string() }) });
const Ping = command('Ping');
const Placed = event<{ id: string }>('Placed');
const Checked = event<string, { hit: boolean }>('Checked', { data: () => ({ hit: false }) });
const bus = new Bus();

it('infers inputs, dependencies and results', () => {
  bus.handle(Price, { rate: Rate, mailer: Mailer }, async (input, dependencies, context) => {
    expectTypeOf(input).toEqualTypeOf<{ sku: string }>();
    expectTypeOf(dependencies).toEqualTypeOf<{ readonly rate: number; readonly mailer: Mailer }>();
    expectTypeOf(context.call(Price, input)).toEqualTypeOf<Promise<number>>();
    context.raise(Placed, { id: 'a' });
    await context.call(Ping);
    return 1;
  });
  bus.on(Checked, {}, (payload) => expectTypeOf(payload).toEqualTypeOf<string>());
  bus.provide(
    Mailer,
    { rate: Rate },
    async ({ rate }) => expectTypeOf(rate).toEqualTypeOf<number>() && new Mailer(),
  );
  bus.provide(Mailer, () => new Mailer(), { dispose: (mailer) => mailer.send() });
  expectTypeOf(bus.call(Ping)).toEqualTypeOf<Promise<void>>();
  expectTypeOf(bus.trace(Price, { sku: 'a' })).toEqualTypeOf<Promise<{ result: number; trace: CallTrace }>>();
  busPlugin();
  busPlugin({ onError: (error) => expectTypeOf(error).toBeUnknown() });
});

it('gives a stop back with its own type', () => {
  class Counter implements Stop {
    readonly name = 'counter';
    total = 0;
    register(routes: Routes): void {
      routes.handle(Price, {}, () => ++this.total);
    }
  }
  expectTypeOf(bus.removeStop(new Counter())).toEqualTypeOf<Promise<Counter>>();
});

it('takes only a stop that registers synchronously', () => {
  bus.addStop({ name: 'chained', register: (routes) => routes.handle(Ping, {}, () => {}) });
  // @ts-expect-error register is asynchronous
  bus.addStop({ name: 'slow', async register() {} });
});

it('rejects misuse', () => {
  // @ts-expect-error the input is missing
  void bus.call(Price);
  // @ts-expect-error the input has the wrong type
  void bus.call(Price, { sku: 1 });
  // @ts-expect-error an event is not a command
  void bus.call(Placed, { id: 'a' });
  // @ts-expect-error the result has the wrong type
  bus.handle(Price, {}, async () => 'free');
  // @ts-expect-error the dependencies are always present
  bus.handle(Price, async () => 1);
  // @ts-expect-error the dependency was not declared
  bus.handle(Price, {}, (_, { rate }) => rate);
  // @ts-expect-error the payload has the wrong type
  bus.handle(Ping, {}, (_, __, { raise }) => raise(Placed, { id: 1 }));
  // @ts-expect-error the schema gives another type
  command<{ sku: string }, number>('Price', { schema: z.object({ sku: z.number() }) });
  // @ts-expect-error the factory makes another type
  bus.provide(Rate, () => 'high');
  // @ts-expect-error the override has another type
  bus.override(Rate, 'high');
  // @ts-expect-error an aggregate is a string
  bus.externalize(Placed, { aggregate: (payload) => payload });
});
