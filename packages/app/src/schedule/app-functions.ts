// Three methods of `App`, as functions that take the app.
import type { App } from '../app.js';
import { checkApp } from '../copies/internals.js';
import type { ScheduleOptions, SystemSet } from '../system/rules.js';
import type { System } from '../system/system.js';
import type { ActivateOptions } from './activation.js';

/** The same as `app.activateSystem(system, options)`. */
export function activateSystem(app: App, system: System, options?: ActivateOptions): void {
  checkApp(app);
  app.activateSystem(system, options);
}

/** The same as `app.deactivateSystem(system)`. */
export function deactivateSystem(app: App, system: System): void {
  checkApp(app);
  app.deactivateSystem(system);
}

/** The same as `app.configureSystems(target, options)`. */
export function configureSystems(app: App, target: System | SystemSet, options: ScheduleOptions): void {
  checkApp(app);
  app.configureSystems(target, options);
}
