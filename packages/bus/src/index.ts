export { Bus } from './bus.js';
export type { Baggage } from './call/baggage.js';
export { Context } from './call/context.js';
export type { CallOptions, InputAnd, NestedCallOptions } from './call/options.js';
export { type Invocation, isCallOf, type Middleware, type MiddlewareWith } from './call/steps/middleware.js';
export { type Command, type CommandMetadata, type CommandOptions, command } from './command.js';
export type { Dependencies, Resolved } from './dependencies/dependency-list.js';
export type { Lifetime, ProvideOptions } from './dependencies/provider.js';
export type { DurableSubscriber, RetryOptions } from './durable-options.js';
export { permanentFailure } from './errors/events.js';
export type { DelayOptions } from './events/delay.js';
export type { DeliverOptions } from './events/deliver.js';
export { isPermanentFailure, type Message, type Transport } from './messages/message.js';
export type {
  DelayChanges,
  DelayedMessage,
  Store,
  StoredSchedule,
  StoreFeatures,
  StoreTransaction,
} from './messages/store.js';
export { busPlugin } from './plugin.js';
export type { ExternalOptions } from './registry.js';
export type { DurableOptions, Handler, Routes, SubscriberOptions } from './route.js';
export type { ScheduleOptions, Tick } from './schedules/schedule.js';
export type { SchemaIssue, SchemaResult, StandardSchema } from './schema.js';
export type { BusService } from './services.js';
export type { BusOptions, ErrorOrigin } from './settings.js';
export type { Stop } from './stops/stop.js';
export { traceOf } from './trace/attach.js';
export { formatTrace } from './trace/format.js';
export type { CallTrace } from './trace/record.js';
