import type { IdentityKeeper } from '@orrery/diagnostics/checks';
import type { App } from '../app.js';
import { type ModuleRun, ModuleRuns } from './module-runs.js';

interface Named {
  readonly name: string;
}

/** One definition that a module has made again. */
export interface Redefinition<T> {
  readonly app: App;
  readonly old: T;
  readonly fresh: T;
  /** Says why the app cannot take this edit, which reloads the page. */
  giveUp(reason: string): void;
}

/** One kind of definition, as its defining function passes it to `keepIdentity`. */
export interface DefinitionKind<T extends Named = Named> {
  readonly name: string;
  /** Those that the app has met. */
  inUse(app: App): Iterable<T>;
  /** Returns what the module is to get: mostly the old one, brought up to date. */
  keep(redefinition: Redefinition<T>): T;
}

/** Finds, by kind and name, the definition that a fresh one stands for. */
export class Definitions {
  readonly #app: App;
  readonly #giveUp: (reason: string) => void;
  readonly #kinds = new Map<string, DefinitionKind>();
  /** What earlier updates have defined, which the app may not have met yet. */
  readonly #latest = new Map<string, Named>();

  constructor(app: App, giveUp: (reason: string) => void) {
    this.#app = app;
    this.#giveUp = giveUp;
  }

  addKinds(kinds: readonly DefinitionKind[]): void {
    for (const kind of kinds) this.#kinds.set(kind.name, kind);
  }

  keeperOfUpdate(): IdentityKeeper {
    const runs = new ModuleRuns();
    const definedIn = new Map<string, ModuleRun>();
    return (kindName, fresh) => {
      const kind = this.#kinds.get(kindName);
      const id = `${kindName} "${fresh.name}"`;
      if (!kind && kindName === 'component') this.#giveUp('components need the hotReload of @orrery/ecs/hot');
      if (!kind) return fresh;
      const [run, before] = [runs.current(), definedIn.get(id)];
      // A name that one run of a module defines twice belongs to two things.
      if (before?.turn === run.turn && before.savedAt === run.savedAt) return fresh;
      // An outdated version that runs last must not undo the newer one, which will not run again.
      if (before && run.savedAt < before.savedAt) return this.#latest.get(id)!;
      definedIn.set(id, run);
      const kept = this.#keep(kind, id, fresh);
      this.#latest.set(id, kept);
      return kept;
    };
  }

  #keep(kind: DefinitionKind, id: string, fresh: Named): Named {
    const [app, giveUp] = [this.#app, this.#giveUp];
    const latest = this.#latest.get(id);
    const namesakes = new Set([...kind.inUse(app)].filter(({ name }) => name === fresh.name));
    const old = namesakes.size === 1 ? [...namesakes][0] : latest;
    if (namesakes.size > 1 && !namesakes.has(latest!)) {
      giveUp(`the app has more than one ${id}`);
      return fresh;
    }
    return old ? kind.keep({ app, old, fresh, giveUp }) : fresh;
  }
}
