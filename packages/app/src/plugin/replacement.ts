import { append } from '../graph/append.js';
import type { LateStart } from '../lifecycle/late-start.js';
import type { Place } from '../scope/place.js';
import type { Scope } from '../scope/scope.js';
import { familyOf, scopesOf, userOf } from './family.js';
import { isSamePlugin, type Plugin } from './plugin.js';
import type { AddedPlugin, PluginRegistry } from './plugin-registry.js';

/** One attempt to build a plugin in place of another, which can be taken back until the old scopes are ended. */
export class Replacement {
  /** The old plugin and those that it added, less those that are kept. */
  readonly leaving: Set<AddedPlugin>;
  /** The scopes of the new builds. */
  readonly built: Scope[] = [];
  readonly #plugins: PluginRegistry;
  readonly #old: AddedPlugin;
  readonly #before: readonly AddedPlugin[];
  /** What puts each kept plugin back where it was. */
  readonly #movesBack: (() => void)[] = [];

  constructor(plugins: PluginRegistry, old: AddedPlugin) {
    this.#plugins = plugins;
    this.#old = old;
    this.#before = [...plugins.all];
    this.leaving = familyOf([old], this.#before);
  }

  /** Detaches the old plugin and builds the new one. */
  build(plugin: Plugin, start: LateStart): void {
    const plugins = this.#plugins;
    const others = this.#before.filter((added) => !this.leaving.has(added));
    for (const scope of scopesOf(this.leaving)) scope.detach();
    plugins.reset(others);
    plugins.addInPlaceOf(this.#old, plugin, { start, built: this.built, keep: this.#keepIfSame });
    for (const added of this.leaving) {
      const user = plugins.meantBy(added.plugin.name).length === 0 && userOf(added, others);
      if (user) this.#keep(added, user);
    }
    // An app that was complete must stay so.
    if (!this.#before.some(({ state }) => state === 'waiting')) plugins.checkNoneWaits();
    plugins.reset(plugins.all);
  }

  /** The new scope that takes over from each old one. Among namesakes, the nth takes over from the nth. */
  heirs(): Map<Scope, Scope> {
    const free = new Map<string, Scope[]>();
    for (const scope of scopesOf(this.built.map(({ owner }) => owner))) append(free, scope.name, scope);
    const heirs = new Map<Scope, Scope>();
    for (const old of scopesOf(this.leaving).reverse()) {
      const heir = free.get(old.name)?.pop();
      if (heir) heirs.set(old, heir);
    }
    return heirs;
  }

  /** Puts the old plugin back, and returns the new scopes, which are detached. */
  rollBack(): Scope[] {
    const built = scopesOf(this.built.map(({ owner }) => owner));
    const old = scopesOf(familyOf([this.#old], this.#before));
    for (const scope of built) {
      scope.isReplacing = false;
      scope.detach();
    }
    // Those that were kept have taken new places.
    for (const scope of old) scope.detach();
    for (const moveBack of this.#movesBack) moveBack();
    for (const scope of scopesOf(familyOf([this.#old], this.#before)).reverse()) scope.reattach();
    this.#plugins.reset(this.#before);
    return built;
  }

  /** An inner plugin that the new build adds again, unchanged, goes on without being built again. */
  readonly #keepIfSame = (plugin: Plugin, parent: AddedPlugin | undefined, place: Place): boolean => {
    const same = [...this.leaving].find(
      (added) =>
        added !== this.#old &&
        added.state === 'built' &&
        !added.scope!.hasFailed &&
        isSamePlugin(added.plugin, plugin),
    );
    if (same) this.#keep(same, parent, place);
    return same !== undefined;
  };

  #keep(added: AddedPlugin, parent: AddedPlugin | undefined, place?: Place): void {
    const family = [...familyOf([added], this.#before)].filter((member) => this.leaving.has(member));
    const places = place && added.scope ? [added.place, added.scope.place] : [];
    const [oldParent, oldPlaces] = [added.parent, places.map((each) => ({ ...each }))];
    this.#movesBack.push(() => {
      added.parent = oldParent;
      for (const [i, each] of places.entries()) Object.assign(each, oldPlaces[i]);
    });
    added.parent = parent;
    for (const each of places) Object.assign(each, place);
    for (const member of family) this.leaving.delete(member);
    for (const scope of scopesOf(family).reverse()) scope.reattach();
    this.#plugins.putBack(family);
  }
}
