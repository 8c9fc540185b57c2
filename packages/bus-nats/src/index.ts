export type { DeadLetter, DeadLetterPage } from './consuming/dead-letters.js';
export type { ConsumerStats } from './consuming/stats.js';
export { attachNats, Nats } from './nats.js';
export type { ConsumerOptions, NatsOptions } from './options.js';
export { natsPlugin } from './plugin.js';
