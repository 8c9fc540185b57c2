export { checksum } from './history/checksum.js';
export { History, type HistoryOptions } from './history/history.js';
export type { Player, Predict } from './rollback/input-log.js';
export { type RollbackOptions, rollbackPlugin } from './rollback/plugin.js';
export type { Rollback } from './rollback/rollback.js';
