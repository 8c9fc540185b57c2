// Joins an app to Vite's hot module replacement.
import type { App } from '../app.js';
import { checkApp } from '../copies/internals.js';
import { check } from '../errors.js';
import type { DefinitionKind } from './definitions.js';
import { Updates } from './updates.js';

/** What is needed of `import.meta.hot`. */
export interface HotContext {
  on(event: 'vite:beforeUpdate' | 'vite:afterUpdate', listener: () => void): void;
}

/** Options of `hotReload`. */
export interface HotReloadOptions {
  /** Further kinds of definitions whose identities are kept, for a package that has its own. */
  readonly kinds?: readonly DefinitionKind[];
}

/** One app may be accepted in several places. */
const updatesOf = /* @__PURE__ */ new WeakMap<App, Updates>();

/**
 * Makes the callback for `import.meta.hot.accept`. It replaces the app's plugins with those that the edited modules
 * export. An app that has an ECS takes it from `@orrery/ecs/hot` instead.
 *
 * @example
 * ```ts
 * /// <reference types="vite/client" />
 * import { App } from '@orrery/app';
 * import { hotReload } from '@orrery/app/hot';
 *
 * const app = new App();
 * import.meta.hot?.accept('./game.ts', hotReload(app, import.meta.hot));
 * ```
 */
export function hotReload(app: App, hot: HotContext, options?: HotReloadOptions): (modules: unknown) => void {
  checkApp(app);
  if (typeof hot?.on !== 'function')
    throw check.badArgument('The second argument of hotReload', 'import.meta.hot', hot);
  const { kinds = [] } = check.options('hotReload', options, ['kinds']);
  if (
    !Array.isArray(kinds) ||
    kinds.some((each) => typeof each?.keep !== 'function' || typeof each.inUse !== 'function')
  )
    throw check.badArgument(
      'The kinds of hotReload',
      'an array of objects with a name, inUse and keep',
      kinds,
    );
  const updates = updatesOf.get(app) ?? new Updates(app);
  updatesOf.set(app, updates);
  updates.addKinds(kinds);
  hot.on('vite:beforeUpdate', () => updates.begin());
  hot.on('vite:afterUpdate', () => updates.end());
  return (modules) => updates.accept([modules].flat());
}
