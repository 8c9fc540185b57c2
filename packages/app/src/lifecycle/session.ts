import type { App } from '../app.js';
import { check, checkApp, checkFunction } from '../check.js';
import { type Failure, type HookOptions, PHASES } from './hooks.js';

/** Hooks as the methods of one object, which keeps its state in its own fields. */
export interface Session extends HookOptions {
  startup?(app: App, signal: AbortSignal): unknown;
  analyze?(app: App, signal: AbortSignal): unknown;
  execute?(app: App, signal: AbortSignal): unknown;
  shutdown?(app: App, signal: AbortSignal, failure: Failure | undefined): unknown;
}

/** Adds an object's `startup`, `analyze`, `execute` and `shutdown` methods as hooks, and returns it. */
export function addSession<S extends object>(app: App, session: S & Session & ThisType<S>): S {
  checkApp(app);
  const phases = PHASES.filter((phase) => session?.[phase]);
  check(phases.length, 'A session', `an object with ${PHASES.join(' or ')}`);
  for (const phase of phases) checkFunction(session[phase], `The ${phase} of a session`);
  for (const phase of phases) {
    const name = `${session.name ?? 'session'}.${phase}`;
    app.lifecycle.add(phase, session[phase]!.bind(session), { name, timeout: session.timeout });
  }
  return session;
}
