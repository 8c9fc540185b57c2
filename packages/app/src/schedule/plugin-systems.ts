// What a system needs for being a plugin's: an heir in its replacement, and an owner for its tasks.
import { builtInId } from '../copies/built-in.js';
import type { Scope } from '../scope/scope.js';
import type { Scopes } from '../scope/scopes.js';
import type { System } from '../system/system.js';
import type { ScheduledSystem } from './scheduled-system.js';
import type { StageRunner } from './stage-runner.js';

/** The system of a replacement that takes over from an old one: itself, or else a namesake. */
export function heirOf({ system, scope }: ScheduledSystem, runner: StageRunner): ScheduledSystem | undefined {
  const isFree = (other: ScheduledSystem | undefined): boolean =>
    other?.scope?.isReplacing === true && !other.isHeir;
  const itself = runner.find(system);
  if (isFree(itself)) return itself;
  const namesakes = runner.systems().filter((other) => other.system.name === system.name && isFree(other));
  // The old ones come from the last to the first.
  return namesakes.findLast((other) => other.scope!.name === scope!.name) ?? namesakes.at(-1);
}

/** Only a system that can start tasks pays for saying whose they are. */
export function runOf({ run, params }: System, scope: Scope | undefined, scopes: Scopes): System['run'] {
  if (!scope || !Object.values(params).some((param) => builtInId(param) === 'Tasks')) return run;
  const owner = { scope, isSystem: true };
  return (values) => {
    scopes.taskOwner = owner;
    try {
      return run(values);
    } finally {
      scopes.taskOwner = undefined;
    }
  };
}
