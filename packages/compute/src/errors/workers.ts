import { Diagnostic } from '@orrery/diagnostics';

/** A worker system threw, on a worker or on the calling thread. The `cause` has the original stack. */
export function systemFailed(system: string, cause: unknown): Diagnostic {
  const reason = cause instanceof Error ? `: ${cause.message}` : '.';
  return new Diagnostic(`Worker system "${system}" failed${reason}`, {
    code: 'ORRERY_COMPUTE_SYSTEM_FAILED',
    help: 'Fix the error in its `cause`, which has the original stack. The chunks that had run by then keep their changes.',
    cause,
  });
}

/** A worker system returned a promise. */
export function asyncSystem(system: string): Diagnostic {
  return new Diagnostic(`Worker system "${system}" returned a promise.`, {
    code: 'ORRERY_COMPUTE_ASYNC_SYSTEM',
    help: 'A run is synchronous. Do asynchronous set-up at the top level of the module.',
  });
}

/** A worker could not import the module of a worker system, or did not find the function among its exports. */
export function loadFailed(task: string, cause: unknown): Diagnostic {
  const reason = cause instanceof Error ? `: ${cause.message}` : '.';
  return new Diagnostic(`A worker could not load "${task}"${reason}`, {
    code: 'ORRERY_COMPUTE_LOAD_FAILED',
    help: 'The module must be one that the runtime can import as it is, and export the function by that name.',
    cause,
  });
}

/** The module of a worker system has no function under the name that was given. */
export function missingExport(module: string, name: string): Diagnostic {
  return new Diagnostic(`${module} exports no function named "${name}".`, {
    code: 'ORRERY_COMPUTE_MISSING_EXPORT',
    help: 'Export the function under the name of the worker system, or give its name as exportName.',
  });
}

/** The module of a worker system, or one that it imports, starts workers as it loads. So would each of those. */
export function nestedPool(): Diagnostic {
  return new Diagnostic('A worker tried to start workers of its own.', {
    code: 'ORRERY_COMPUTE_NESTED_POOL',
    help: "The module of a worker system must not import the program's main module. Move what both need into a third.",
  });
}

/** A worker failed to start, exited or was ended. */
export function workerDied(task: string | undefined, cause: unknown): Diagnostic {
  return new Diagnostic(`A worker thread died${task === undefined ? '' : ` while running "${task}"`}.`, {
    code: 'ORRERY_COMPUTE_WORKER_DIED',
    help: 'Rows that it had taken may be partly changed. Later runs go on with the other threads.',
    cause,
  });
}

/** A worker spent longer than the `timeout` option on one piece of work, and was ended. */
export function workerTimedOut(task: string, timeout: number): Diagnostic {
  return new Diagnostic(`A worker thread did not finish its part of "${task}" within ${timeout} ms.`, {
    code: 'ORRERY_COMPUTE_WORKER_TIMED_OUT',
    help: 'Look for an endless loop, or raise the timeout option. Later runs go on with the other threads.',
  });
}
