export { runMain } from './process/run-main.js';
