export { Scheduler } from './schedules/scheduler.js';
