export { runMain } from './lifecycle/run-main.js';
