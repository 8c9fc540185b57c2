export type { DefinitionKind, Redefinition } from './hot/definitions.js';
export { type HotContext, type HotReloadOptions, hotReload } from './hot/hot-reload.js';
