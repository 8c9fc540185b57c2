import { Diagnostic } from '@orrery/diagnostics';
import { type Checks, createChecks } from '@orrery/diagnostics/checks';

/** A function or method was given an argument or option of the wrong kind. */
export const check: Checks = /* @__PURE__ */ createChecks({ code: 'ORRERY_COMPUTE_BAD_ARGUMENT' });

/** A run was given no value for a uniform, or one that its type cannot hold. */
export function badUniform(task: string, uniform: string, type: string, actual: string): Diagnostic {
  return new Diagnostic(`"${task}" needs ${type} for the uniform ${uniform}, but got ${actual}.`, {
    code: 'ORRERY_COMPUTE_BAD_UNIFORM',
    help: 'Pass every uniform that it declares. Integers must be whole and within their range.',
  });
}

/** A run gave a `nearby` parameter a radius or period that no search can have. */
export function badSearch(kernel: string, parameter: string, problem: string): Diagnostic {
  return new Diagnostic(`Kernel "${kernel}" cannot search for "${parameter}": ${problem}.`, {
    code: 'ORRERY_COMPUTE_BAD_SEARCH',
    help: 'Pass { radius }, or { radius, period } with a length for each axis. Each is a finite number above 0.',
  });
}

/** The vectors given to `runOver` do not suit the kernel or each other. */
export function badVector(kernel: string, vector: string, problem: string, help: string): Diagnostic {
  return new Diagnostic(`Kernel "${kernel}" cannot run: the vector "${vector}" ${problem}.`, {
    code: 'ORRERY_COMPUTE_BAD_VECTOR',
    help,
  });
}

/** A `Compute` was used after `close`. */
export function closed(): Diagnostic {
  return new Diagnostic('This Compute is closed.', {
    code: 'ORRERY_COMPUTE_CLOSED',
    help: 'Attach another with new Compute(world). In an app, insert it as the Compute resource.',
  });
}

/** A worker system called into the `Compute` that was running it. */
export function reentered(system: string): Diagnostic {
  return new Diagnostic(`Worker system "${system}" used the Compute that is running it.`, {
    code: 'ORRERY_COMPUTE_REENTERED',
    help: 'A worker system may touch only its chunk. Run other tasks before or after it, or beside it with parallel().',
  });
}

/** A system ran with a kernel, worker system or parallel stage as a parameter, in an app with no `Compute`. */
export function missingPlugin(system: string, task: string): Diagnostic {
  return new Diagnostic(`System "${system}" needs a Compute to run "${task}", but the app has none.`, {
    code: 'ORRERY_COMPUTE_MISSING_PLUGIN',
    help: 'Call app.addPlugins(computePlugin()).',
  });
}

/** The `World` resource was replaced, and the `Compute` resource still belongs to the earlier one. */
export function wrongWorld(system: string): Diagnostic {
  return new Diagnostic(`System "${system}" would run on a Compute whose world is not the app's World.`, {
    code: 'ORRERY_COMPUTE_WRONG_WORLD',
    help: 'Insert the World before the plugins, or also insert new Compute(world) as the Compute resource.',
  });
}

/** `backend: 'simd'` was asked for where WebAssembly SIMD is absent or forbidden. */
export function noSimd(cause: unknown): Diagnostic {
  return new Diagnostic('WebAssembly SIMD is not available here.', {
    code: 'ORRERY_COMPUTE_NO_SIMD',
    help: "Leave out the backend option to fall back to JavaScript. A Content-Security-Policy needs 'wasm-unsafe-eval'.",
    cause,
  });
}

/** The shared WebAssembly memory could not be reserved, or is full. */
export function outOfMemory(bytes: number, cause?: unknown): Diagnostic {
  return new Diagnostic(`WebAssembly memory has no room for ${bytes} more bytes.`, {
    code: 'ORRERY_COMPUTE_OUT_OF_MEMORY',
    help: "One world's columns can take at most 4 GiB. Let go of worlds that are no longer used, or pass backend: 'js'.",
    cause,
  });
}

/** `allocator.free` was given an array that the allocator did not hand out, or has already taken back. */
export function badFree(): Diagnostic {
  return new Diagnostic('This array is not in use from this allocator.', {
    code: 'ORRERY_COMPUTE_BAD_FREE',
    help: 'Free the very array that allocate returned, and only once.',
  });
}

/** A hot reload has removed a field or changed its type, and a kernel from before that was run. */
export function outdatedTask(task: string, component: string, field: string): Diagnostic {
  return new Diagnostic(`"${task}" was defined before the field ${component}.${field} was changed.`, {
    code: 'ORRERY_COMPUTE_OUTDATED_TASK',
    help: `Mend what keeps the module of "${task}" from loading again, or reload the page.`,
  });
}
