export { type DeadLetter, MemoryStore, type MemoryStoreOptions } from './memory/memory-store.js';
export { memoryStorePlugin } from './memory/plugin.js';
