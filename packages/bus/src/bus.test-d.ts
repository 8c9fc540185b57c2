import {
  Bus,
  busPlugin,
  type CallTrace,
  type Command,
  command,
  isCallOf,
  type Routes,
  type StandardSchema,
  type Stop,
} from '@orrery/bus';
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

declare module '@orrery/bus' {
  interface CommandMetadata {
    readonly role?: 'admin' | 'clerk';
  }
}

const Order = z.object({ count: z.number().default(1), due: z.string().transform((text) => new Date(text)) });

it("types the caller by a schema's input, and the handler by its output", () => {
  const Place = command<typeof Order, string>('Place', { schema: Order });
  const Check = command('Check', { schema: Order });
  bus.handle(Place, {}, (input, _, { call }) => {
    expectTypeOf(input).toEqualTypeOf<{ count: number; due: Date }>();
    expectTypeOf(call(Check, { due: '2030-01-01' })).toEqualTypeOf<Promise<void>>();
    return 'placed';
  });
  expectTypeOf(bus.call(Place, { due: '2030-01-01' })).toEqualTypeOf<Promise<string>>();
  // @ts-expect-error the caller gives what the schema takes
  void bus.call(Place, { due: new Date() });
  // @ts-expect-error the result has the wrong type
  bus.handle(Place, {}, () => 1);
  // @ts-expect-error the schema that types it is missing
  command<typeof Order, string>('Place', { schema: z.string() });
});

it('keeps the forms in which one type serves caller and handler', () => {
  const schema = z.object({ count: z.number().default(1) });
  const own = {} as StandardSchema<{ count: number }>;
  const callIt = <I, O>(type: Command<I, O>, input: I) => bus.handle(type, {}, () => ({}) as O) && input;
  expectTypeOf(command<{ count: number }, 1>('A', { schema })).toEqualTypeOf<Command<{ count: number }, 1>>();
  expectTypeOf(command<{ count: number }>('A', { schema })).toEqualTypeOf<Command<{ count: number }>>();
  expectTypeOf(command('A', { schema: own })).toEqualTypeOf<Command<{ count: number }>>();
  // biome-ignore lint/suspicious/noExplicitAny: programs write this
  bus.handle(command<any>('A', { schema }), {}, (input) => void expectTypeOf(input).toBeAny());
  const annotated: Command<{ count: number }, string> = command('A', { schema });
  callIt(annotated, { count: 1 });
  callIt(command('A', { schema }), { count: 1 });
});

it('gives middleware dependencies, metadata and a narrowed input', () => {
  command('Refund', { metadata: { role: 'admin', audited: true } });
  // @ts-expect-error the declared member has another type
  command('Refund', { metadata: { role: 'guest' } });
  bus.use({ rate: Rate }, (invocation, next, { baggage }, { rate }) => {
    expectTypeOf(rate).toEqualTypeOf<number>();
    expectTypeOf(baggage.tenant).toEqualTypeOf<string | undefined>();
    expectTypeOf(invocation.type.metadata?.role).toEqualTypeOf<'admin' | 'clerk' | undefined>();
    if (isCallOf(invocation, Price)) expectTypeOf(invocation.input).toEqualTypeOf<{ sku: string }>();
    else expectTypeOf(invocation.input).toBeUnknown();
    return next();
  });
});

it('schedules only an event that can take a tick', () => {
  bus
    .schedule('a', { cron: '@daily' }, event<{ due: Date }>('A'))
    .schedule('b', { cron: '@daily' }, event('B'));
  // @ts-expect-error a tick has no id
  bus.schedule('c', { cron: '@daily' }, Placed);
});
