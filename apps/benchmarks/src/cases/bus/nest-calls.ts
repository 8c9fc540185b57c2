import 'reflect-metadata';
import { Inject, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { CommandBus, CommandHandler, CqrsModule } from '@nestjs/cqrs';
import type { Workload } from '../../harness/case.js';
import { calling, OTHER_CALLS, OTHER_FIELDS, Prices } from './calls.js';

// Nest's decorators are applied as the functions that they are, so the build needs no decorator support.

function otherCommand(field: string) {
  class Other {
    [name: string]: number;
    constructor() {
      this[field] = 1;
    }
  }
  class Handler {
    async execute(command: Other): Promise<unknown> {
      return command[field];
    }
  }
  CommandHandler(Other)(Handler);
  return { Other, Handler };
}

/** A command with an async handler and one dependency, in singleton scope. */
export async function calls(size: number): Promise<Workload> {
  class Quote {
    constructor(readonly quantity: number) {}
  }
  class QuoteHandler {
    constructor(readonly prices: Prices) {}
    async execute({ quantity }: Quote): Promise<number> {
      return quantity * this.prices.each;
    }
  }
  Inject(Prices)(QuoteHandler, undefined, 0);
  CommandHandler(Quote)(QuoteHandler);

  const others = OTHER_FIELDS.map(otherCommand);
  class Root {}
  const providers = [Prices, QuoteHandler, ...others.map(({ Handler }) => Handler)];
  Module({ imports: [CqrsModule.forRoot()], providers })(Root);
  const app = await NestFactory.createApplicationContext(Root, { logger: false, abortOnError: false });
  const bus = app.get(CommandBus);
  for (let i = 0; i < OTHER_CALLS; i++) for (const { Other } of others) await bus.execute(new Other());
  return { ...calling(size, (quantity) => bus.execute(new Quote(quantity))), close: () => app.close() };
}
