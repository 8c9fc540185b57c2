export { Emitter, STOP, type Subscriber, type SubscriberFunction } from './emitter/emitter.js';
export { type EventType, event } from './event.js';
export { EventQueue } from './queue/event-queue.js';
export type { EventReader } from './queue/event-reader.js';
export { Signal } from './signal/signal.js';
export type { SubscribeOptions, Subscription } from './subscription.js';
