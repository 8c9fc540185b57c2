export type { PgliteLike, PoolLike, QueryResult } from './driver/driver.js';
export type { PostgresOptions, RelayOptions, Retention } from './options.js';
export type { DeadLetter, DeadLetterPage } from './outbox/dead-letters.js';
export type { Pruned } from './outbox/prune.js';
export type { OutboxStats } from './outbox/stats.js';
export { postgresPlugin } from './plugin.js';
export { attachPostgres, Postgres } from './postgres.js';
export { Transaction, type TransactionPool } from './transaction/transaction.js';
