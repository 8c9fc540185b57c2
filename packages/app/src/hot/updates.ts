import { addIdentityKeeper } from '@orrery/diagnostics/checks';
import type { App } from '../app.js';
import { internalsOf, type Reloading } from '../copies/internals.js';
import { cannotReload, twoCopies } from '../errors.js';
import { builtInKinds } from './built-in-kinds.js';
import { type DefinitionKind, Definitions } from './definitions.js';
import { ResourceKeys } from './resource-keys.js';
import { swapPlugins } from './swap-plugins.js';

/** Takes one app through Vite's updates. While their modules run it keeps identities, and then it replaces plugins. */
export class Updates {
  readonly #app: App;
  readonly #reloading: Reloading;
  readonly #keys: ResourceKeys;
  readonly #definitions: Definitions;
  #modules: object[] = [];
  #stopKeeping: (() => void) | undefined;
  /** Why the running app cannot take the edits so far. */
  #obstacle: string | undefined;

  constructor(app: App) {
    const { reloading } = internalsOf(app);
    if (!reloading) throw twoCopies();
    const giveUp = (reason: string): void => {
      this.#obstacle ??= reason;
    };
    this.#app = app;
    this.#reloading = reloading;
    this.#keys = new ResourceKeys(app, reloading, giveUp);
    this.#definitions = new Definitions(app, giveUp);
    this.addKinds(builtInKinds(reloading, this.#keys));
  }

  addKinds(kinds: readonly DefinitionKind[]): void {
    this.#definitions.addKinds(kinds);
  }

  begin(): void {
    this.#stopKeeping?.();
    this.#keys.matchClasses();
    this.#stopKeeping = addIdentityKeeper(this.#definitions.keeperOfUpdate());
  }

  /** A module that has failed to load is `undefined`, and Vite has shown why. Its old plugins go on. */
  accept(modules: readonly unknown[]): void {
    for (const module of modules)
      if (typeof module === 'object' && module !== null) this.#modules.push(module);
  }

  end(): void {
    const modules = this.#modules.splice(0);
    this.#stopKeeping?.();
    this.#stopKeeping = undefined;
    if (modules.length > 0 && this.#app.signal.aborted) this.#obstacle ??= 'the app has ended';
    if (modules.length > 0 && !this.#obstacle) swapPlugins(this.#app, this.#reloading, modules);
    if (!this.#obstacle) return;
    const error = cannotReload(this.#obstacle);
    // The obstacle stays, since later updates would bring definitions that the app has not taken on.
    if (modules.length > 0) this.#app.report(error);
    globalThis.location?.reload?.();
  }
}
