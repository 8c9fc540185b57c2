export { hotReload } from './hot/hot-reload.js';
