// Every coded error of this package.
import { Diagnostic } from '@orrery/diagnostics';
import { type Checks, createChecks } from '@orrery/diagnostics/checks';

/** An argument has the wrong type or is out of range, or a callback that must be synchronous is not. */
export const check: Checks = /* @__PURE__ */ createChecks({ code: 'ORRERY_APP_BAD_ARGUMENT' });

/** A plugin, resource, stage or system was added where one may be added only once. */
export function duplicate(kind: 'plugin' | 'resource' | 'stage' | 'system', name: string): Diagnostic {
  return new Diagnostic(`The ${kind} "${name}" was already added.`, {
    code: 'ORRERY_APP_DUPLICATE',
    help:
      kind === 'plugin'
        ? 'Add a plugin once, ask app.hasPlugin first, or define it with unique: false.'
        : kind === 'resource'
          ? 'Call app.insertResource to replace a resource, or app.initResource to keep the one that is there.'
          : kind === 'stage'
            ? 'Add a stage in one plugin, and list that plugin in the requires of those that use the stage.'
            : 'Add a system to each stage once, or ask app.hasSystem first.',
  });
}

/** A plugin, a stage, a system or a member of a plugin group was named, but never added. */
export function notAdded(kind: string, name: string, advice: string, hasNamesake = false): Diagnostic {
  return new Diagnostic(`The ${kind} "${name}" was never added.`, {
    code: 'ORRERY_APP_NOT_ADDED',
    help: hasNamesake
      ? `The app has another ${kind} of that name. It was defined twice, or two copies of its package are installed: "npm ls" lists them, and plugins should have it under peerDependencies.`
      : advice,
  });
}

/** A plugin still waited for a requirement at the first `update`, `start` or `run`. */
export function missingPlugin(plugin: string, lacking: readonly string[]): Diagnostic {
  return new Diagnostic(`Plugin "${plugin}" requires "${lacking.join('", "')}", which was never added.`, {
    code: 'ORRERY_APP_MISSING_PLUGIN',
    help: `Pass what it requires to app.addPlugins, before or after "${plugin}".`,
  });
}

/** Plugins require each other, so none of them can build. */
export function pluginCycle(path: readonly string[]): Diagnostic {
  return new Diagnostic(`The plugins have a cycle: ${path.join(' -> ')}.`, {
    code: 'ORRERY_APP_PLUGIN_CYCLE',
    help: 'Move what they share into a plugin that each requires, or drop one from a requires and look its resources up in app.onStartup.',
  });
}

/** A plugin's `build` threw the cause. After `addPlugins` the app is half built, and refuses to run. */
export function pluginFailed(plugin: string, cause: unknown, wasReplacing: boolean): Diagnostic {
  return new Diagnostic(`Plugin "${plugin}" failed to build${reason(cause)}`, {
    code: 'ORRERY_APP_PLUGIN_FAILED',
    help: wasReplacing
      ? `Fix the cause, in the options or the build of "${plugin}", and replace it again. The old plugin goes on meanwhile.`
      : `Fix the cause, in the options or the build of "${plugin}". The app is half built until you remove or replace that plugin.`,
    cause,
  });
}

/** A plugin was to leave, itself or with the one that added it, while another requires it. */
export function pluginRequired(plugin: string, needers: readonly string[]): Diagnostic {
  return new Diagnostic(`Plugin "${plugin}" cannot leave: it is required by "${needers.join('", "')}".`, {
    code: 'ORRERY_APP_PLUGIN_REQUIRED',
    help: `Remove "${needers.join('", "')}" first, or swap "${plugin}" for a namesake with app.replacePlugin.`,
  });
}

/** `replacePlugin` was given a name that several plugins of the app have. */
export function ambiguousPlugin(name: string): Diagnostic {
  return new Diagnostic(`Several plugins have the name "${name}", so none can be replaced.`, {
    code: 'ORRERY_APP_AMBIGUOUS_PLUGIN',
    help: 'Pass the plugin object that you added to app.removePlugin and add the new one, or give each its own name.',
  });
}

/** A system or `app.resource` asked for a resource that was never inserted. */
export function missingResource(name: string, hasNamesake: boolean, system?: string): Diagnostic {
  const who = system ? `System "${system}"` : 'The app';
  const instead = system ? 'optional' : 'app.findResource';
  return new Diagnostic(`${who} needs the resource "${name}", which was never inserted.`, {
    code: 'ORRERY_APP_MISSING_RESOURCE',
    help: hasNamesake
      ? `The app has another key named "${name}". It was defined twice, or two copies of its package are installed: "npm ls" lists them, and plugins should have it under peerDependencies.`
      : `Call app.insertResource(${name}, value), or ask for ${instead}(${name}).`,
  });
}

/** An app was given to another installed copy of `@orrery/app`, whose version cannot work with it. */
export function twoCopies(): Diagnostic {
  return new Diagnostic('Two copies of @orrery/app are installed, in versions that cannot share an app.', {
    code: 'ORRERY_APP_TWO_COPIES',
    help: 'Run "npm ls @orrery/app" to find them, and have each plugin list it under peerDependencies.',
  });
}

/** `TypeRegistry.find` was given a name that several registered types have. */
export function ambiguousType(name: string): Diagnostic {
  return new Diagnostic(`Several types have the name "${name}".`, {
    code: 'ORRERY_APP_AMBIGUOUS_TYPE',
    help: `Give each a name of its own where it is defined. If "${name}" is defined only once, two copies of its package are installed.`,
  });
}

/** `before`, `after`, sets and chains ask for an order that cannot be, or that the order of the stages forbids. */
export function orderCycle(stage: string, path: readonly string[]): Diagnostic {
  return new Diagnostic(`The order in stage "${stage}" has a cycle: ${path.join(' -> ')}.`, {
    code: 'ORRERY_APP_ORDER_CYCLE',
    help: 'Each arrow is a before, after, inSet or chain. Remove one of those rules, or move a system to another stage.',
  });
}

/** A system, one of its parameters or one of its conditions threw the cause. */
export function systemFailed(system: string, stage: string, cause: unknown): Diagnostic {
  return new Diagnostic(`System "${system}" failed in stage "${stage}"${reason(cause)}`, {
    code: 'ORRERY_APP_SYSTEM_FAILED',
    help: `Fix the cause. To let frames go on after it, give the runner keepGoing: true, or catch it inside "${system}" and pass it to app.report.`,
    cause,
  });
}

/** A system returned a promise. Frames are synchronous, so nothing could wait for it. */
export function asyncSystem(system: string): Diagnostic {
  return new Diagnostic(`System "${system}" returned a promise.`, {
    code: 'ORRERY_APP_ASYNC_SYSTEM',
    help: 'Give the system a Tasks parameter and start the work with tasks.spawn, or await it in app.onStartup.',
  });
}

/** A frame or a stage was started from inside a running one. */
export function reentrant(): Diagnostic {
  return new Diagnostic('Cannot run systems inside a frame.', {
    code: 'ORRERY_APP_REENTRANT',
    help: 'Call app.update only between frames. To run a stage from a system, write app.defer(() => app.runStage(stage)).',
  });
}

/** Something was asked of an app after its time: a startup hook after startup, a frame after shutdown. */
export function tooLate(action: string, after: string): Diagnostic {
  return new Diagnostic(`Cannot ${action} after ${after}.`, {
    code: 'ORRERY_APP_TOO_LATE',
    help:
      after === 'shutdown' || after === 'start or stop'
        ? 'An app runs once. Make a new App to run again, and end your own loops when app.signal aborts.'
        : "Do this before the app starts, or in a plugin's build, which a running app accepts too. Else call the function yourself, or add a system with once: true to Stage.Update.",
  });
}

/** A hook ran past its `timeout`, or used up the app's `shutdownTimeout`. */
export function hookTimeout(
  hook: { readonly phase: string; readonly name: string; readonly plugin: string | undefined },
  ms: number,
  problem: 'past its timeout' | 'past the shutdown timeout' | 'left too little time',
): Diagnostic {
  const owner = hook.plugin === undefined ? '' : ` of the plugin "${hook.plugin}"`;
  const what =
    problem === 'left too little time'
      ? `took ${Math.round(ms)} ms, and left the hooks after it too little time`
      : `did not finish in ${Math.round(ms)} ms`;
  return new Diagnostic(`The ${hook.phase} hook "${hook.name}"${owner} ${what}.`, {
    code: 'ORRERY_APP_HOOK_TIMEOUT',
    help:
      problem === 'past its timeout'
        ? 'Find what the hook waits for. If it only needs longer, raise the timeout in its options.'
        : 'Find what the hook waits for. If it only needs longer, raise new App({ shutdownTimeout }), which all shutdown hooks share.',
  });
}

/** Enter and exit systems kept setting a state, so that its transitions never came to rest. */
export function stateLoop(state: string, limit: number): Diagnostic {
  return new Diagnostic(`The state "${state}" changed ${limit} times at one stage boundary.`, {
    code: 'ORRERY_APP_STATE_LOOP',
    help: 'Look for enter or exit systems that send it back and forth, and move one such set() to a system in Stage.Update.',
  });
}

/** A task's work threw the cause, or rejected with it. */
export function taskFailed(task: string, cause: unknown): Diagnostic {
  return new Diagnostic(`Task "${task}" failed${reason(cause)}`, {
    code: 'ORRERY_APP_TASK_FAILED',
    help: "Fix the cause. If it is to be expected, catch it in the task's work and return a result that says so.",
    cause,
  });
}

/** `take` was called on a task that holds no result. */
export function noResult(task: string, status: string): Diagnostic {
  return new Diagnostic(`Task "${task}" has no result to take: it is ${status}.`, {
    code: 'ORRERY_APP_NO_RESULT',
    help: "Call take() once, when task.status is 'done'. To look without taking, call poll().",
  });
}

/** `runAnimationFrames` was used where there is no `requestAnimationFrame`. */
export function noAnimationFrames(): Diagnostic {
  return new Diagnostic('This runtime has no requestAnimationFrame.', {
    code: 'ORRERY_APP_NO_ANIMATION_FRAMES',
    help: 'Outside a browser, use runLoop() in place of runAnimationFrames().',
  });
}

/** A hot reload met an edit that a running app cannot take. In a browser, the page is then reloaded. */
export function cannotReload(why: string): Diagnostic {
  return new Diagnostic(`The running app cannot take this edit: ${why}.`, {
    code: 'ORRERY_APP_CANNOT_RELOAD',
    help: 'Start the program again. A page does so by itself.',
  });
}

/** The modules that `hotReload` was given export none of the app's plugins. */
export function nothingToReload(plugins: readonly string[]): Diagnostic {
  return new Diagnostic('The edited modules export no plugin that the app has, so nothing was replaced.', {
    code: 'ORRERY_APP_NOTHING_TO_RELOAD',
    help: `Export a plugin, its factory from definePlugin or a group from an accepted module. The app has: ${plugins.join(', ')}.`,
  });
}

function reason(cause: unknown): string {
  return cause instanceof Error ? `: ${cause.message}` : '.';
}
