export { type LoadOptions, load } from './load.js';
export { type SaveOptions, save, saveJson } from './save.js';
export { type Codec, codec } from './types/codec.js';
export { type Migration, migration } from './types/migration.js';
