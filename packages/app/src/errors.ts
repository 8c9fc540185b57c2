import { Diagnostic } from '@orrery/diagnostics';

/** An argument has the wrong type, or is out of range. */
export function badArgument(what: string, expected: string): Diagnostic {
  return new Diagnostic(`${what} must be ${expected}.`, { code: 'ORRERY_APP_BAD_ARGUMENT' });
}

/** A plugin, resource, stage or system was added where one may be added only once. */
export function duplicate(kind: string, name: string, help?: string): Diagnostic {
  return new Diagnostic(`The ${kind} "${name}" was already added.`, { code: 'ORRERY_APP_DUPLICATE', help });
}

/** A stage, a system or a member of a plugin group was named, but never added. */
export function notAdded(kind: string, name: string, help: string): Diagnostic {
  return new Diagnostic(`The ${kind} "${name}" was never added.`, { code: 'ORRERY_APP_NOT_ADDED', help });
}

/** A plugin still waited for a requirement at the first `update`, `start` or `run`. */
export function missingPlugin(plugin: string, lacking: readonly string[]): Diagnostic {
  return new Diagnostic(`Plugin "${plugin}" requires "${lacking.join('", "')}", which was never added.`, {
    code: 'ORRERY_APP_MISSING_PLUGIN',
    help: 'Call app.addPlugins.',
  });
}

/** Plugins require each other, so none of them can build. */
export function pluginCycle(path: readonly string[]): Diagnostic {
  return new Diagnostic(`The plugins have a cycle: ${path.join(' -> ')}.`, {
    code: 'ORRERY_APP_PLUGIN_CYCLE',
    help: 'Remove one from requires.',
  });
}

/** A plugin's `build` threw the cause. The app is half built, and refuses to start. */
export function pluginFailed(plugin: string, cause: unknown): Diagnostic {
  return new Diagnostic(`Plugin "${plugin}" failed to build${reason(cause)}`, {
    code: 'ORRERY_APP_PLUGIN_FAILED',
    cause,
  });
}

/** A system or `app.resource` asked for a resource that was never inserted. */
export function missingResource(name: string, system?: string): Diagnostic {
  const who = system ? `System "${system}"` : 'The app';
  const instead = system ? 'optional' : 'app.findResource';
  return new Diagnostic(`${who} needs the resource "${name}", which was never inserted.`, {
    code: 'ORRERY_APP_MISSING_RESOURCE',
    help: `Call app.insertResource(${name}, value), or ask for ${instead}(${name}).`,
  });
}

/** `TypeRegistry.find` was given a name that several registered types have. */
export function ambiguousType(name: string): Diagnostic {
  return new Diagnostic(`Several types have the name "${name}".`, {
    code: 'ORRERY_APP_AMBIGUOUS_TYPE',
    help: 'Rename one.',
  });
}

/** `before`, `after`, sets and chains ask for an order that cannot be, or that the order of the stages forbids. */
export function orderCycle(stage: string, path: readonly string[]): Diagnostic {
  return new Diagnostic(`The order in stage "${stage}" has a cycle: ${path.join(' -> ')}.`, {
    code: 'ORRERY_APP_ORDER_CYCLE',
    help: 'Remove a before, after or chain.',
  });
}

/** A system, one of its parameters or one of its conditions threw the cause. */
export function systemFailed(system: string, stage: string, cause: unknown): Diagnostic {
  return new Diagnostic(`System "${system}" failed in stage "${stage}"${reason(cause)}`, {
    code: 'ORRERY_APP_SYSTEM_FAILED',
    cause,
  });
}

/** A system returned a promise. Frames are synchronous, so nothing could wait for it. */
export function asyncSystem(system: string): Diagnostic {
  return new Diagnostic(`System "${system}" returned a promise.`, {
    code: 'ORRERY_APP_ASYNC_SYSTEM',
    help: 'Start a task with Tasks, or await in app.onStartup.',
  });
}

/** A frame or a stage was started from inside a running one. */
export function reentrant(): Diagnostic {
  return new Diagnostic('Cannot run systems inside a frame.', {
    code: 'ORRERY_APP_REENTRANT',
    help: 'Call update between frames, runStage in app.defer.',
  });
}

/** Something was asked of an app after its time: a startup hook after startup, a frame after shutdown. */
export function tooLate(action: string, after: string): Diagnostic {
  return new Diagnostic(`Cannot ${action} after ${after}.`, { code: 'ORRERY_APP_TOO_LATE' });
}

/** A hook ran past its `timeout`, or past the app's `shutdownTimeout`. */
export function hookTimeout(phase: string, hook: string, ms: number): Diagnostic {
  return new Diagnostic(`The ${phase} hook "${hook}" did not finish in ${ms} ms.`, {
    code: 'ORRERY_APP_HOOK_TIMEOUT',
    help: 'Raise its timeout, or shutdownTimeout.',
  });
}

/** Enter and exit systems kept setting a state, so that its transitions never came to rest. */
export function stateLoop(state: string, limit: number): Diagnostic {
  return new Diagnostic(`The state "${state}" changed ${limit} times at one stage boundary.`, {
    code: 'ORRERY_APP_STATE_LOOP',
    help: 'Look for enter or exit systems that send it back and forth.',
  });
}

/** A task's work threw the cause, or rejected with it. */
export function taskFailed(task: string, cause: unknown): Diagnostic {
  return new Diagnostic(`Task "${task}" failed${reason(cause)}`, { code: 'ORRERY_APP_TASK_FAILED', cause });
}

/** `take` was called on a task that holds no result. */
export function noResult(task: string, status: string): Diagnostic {
  return new Diagnostic(`Task "${task}" has no result to take: it is ${status}.`, {
    code: 'ORRERY_APP_NO_RESULT',
    help: `Take it once, when task.status is 'done'.`,
  });
}

/** `runAnimationFrames` was used where there is no `requestAnimationFrame`. */
export function noAnimationFrames(): Diagnostic {
  return new Diagnostic('This runtime has no requestAnimationFrame.', {
    code: 'ORRERY_APP_NO_ANIMATION_FRAMES',
    help: 'Outside a browser, use runLoop().',
  });
}

function reason(cause: unknown): string {
  return cause instanceof Error ? `: ${cause.message}` : '.';
}
