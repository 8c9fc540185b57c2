export { escapeControls } from './render/escape.js';
export type { RenderOptions } from './render/render.js';
export { render } from './render/render.js';
