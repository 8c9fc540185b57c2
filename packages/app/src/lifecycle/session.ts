// Sessions: objects whose methods are added to an app as hooks.
import type { App } from '../app.js';
import { checkApp } from '../copies/internals.js';
import { check } from '../errors.js';
import { type Failure, type HookOptions, PHASES, type Phase, type ShutdownHook } from './hooks.js';

/**
 * Hooks as the methods of one object, which keeps its state in its own fields.
 *
 * @example
 * ```ts
 * import { App } from '@orrery/app';
 *
 * const app = new App();
 * app.addSession({
 *   files: [] as string[],
 *   analyze() {
 *     this.files.push('a.ts');
 *   },
 *   execute() {
 *     console.log(`compiling ${this.files}`);
 *   },
 * });
 * await app.run();
 * ```
 */
export interface Session extends HookOptions {
  startup?(app: App, signal: AbortSignal): unknown;
  analyze?(app: App, signal: AbortSignal): unknown;
  execute?(app: App, signal: AbortSignal): unknown;
  shutdown?(app: App, signal: AbortSignal, failure: Failure | undefined): unknown;
}

/** The same as `app.addSession(session)`. */
export function addSession<S extends object>(app: App, session: S & Session & ThisType<S>): S {
  checkApp(app);
  return app.addSession<S>(session);
}

/** The hooks that a session stands for, in the order of their phases. */
export function hooksOf(session: Session): [phase: Phase, hook: ShutdownHook, options: HookOptions][] {
  const phases = PHASES.filter((phase) => session?.[phase]);
  if (phases.length === 0) {
    throw check.badArgument(
      'A session',
      'an object with a startup, analyze, execute or shutdown method',
      session,
    );
  }
  return phases.map((phase) => {
    check.function(`The ${phase} of a session`, session[phase]);
    const options = { name: `${session.name ?? 'session'}.${phase}`, timeout: session.timeout };
    return [phase, session[phase]!.bind(session), options];
  });
}
