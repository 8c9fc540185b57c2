import type { App } from '../app.js';
import { check, checkApp } from '../check.js';
import { isLabel, type ScheduleOptions, type SystemSet, toRules } from '../system/rules.js';
import type { System } from '../system/system.js';

/** Gives a system or a set more rules than it was defined with, in one app only. */
export function configureSystems(app: App, target: System | SystemSet, options: ScheduleOptions): void {
  checkApp(app);
  check(isLabel(target), 'What is configured', 'a system or a set');
  const { schedule } = app;
  const old = schedule.rulesOf(target);
  const added = toRules(target.name, options);
  schedule.configured.set(target, {
    before: [...old.before, ...added.before],
    after: [...old.after, ...added.after],
    inSet: [...old.inSet, ...added.inSet],
    runIf: [...old.runIf, ...added.runIf],
  });
  for (const runner of schedule.runners.values()) runner.sorted = undefined;
}
