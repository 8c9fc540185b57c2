export { runMain } from './process/run-main.js';
export { runService } from './process/run-service.js';
