// Builds the plugins of an app in the order of their requirements, and finds them by name.
import { check, duplicate, missingPlugin, pluginCycle, pluginFailed } from '../errors.js';
import { append } from '../graph/append.js';
import { findCycle } from '../graph/find-cycle.js';
import { MinHeap } from '../graph/min-heap.js';
import type { LateStart } from '../lifecycle/late-start.js';
import { byPlace, type Place } from '../scope/place.js';
import { Scope } from '../scope/scope.js';
import type { Scopes } from '../scope/scopes.js';
import {
  type ConfiguredPlugin,
  flatten,
  groupNameOf,
  nameOf,
  type Plugin,
  type PluginHandle,
  requirements,
} from './plugin.js';

/** A plugin in one app. */
export interface AddedPlugin {
  readonly plugin: Plugin;
  /** How many plugins were ever added before it. */
  readonly rank: number;
  /** The names of the requirements that have not built yet. */
  readonly lacking: Set<string>;
  state: 'waiting' | 'building' | 'built' | 'failed';
  /** Where it was added. */
  readonly place: Place;
  /** The place of the build that it replaces, if it does. */
  readonly inherited: Place | undefined;
  /** The name of the group that it was added in. */
  readonly group: string | undefined;
  /** The plugin that added it, and that it leaves with. */
  parent: AddedPlugin | undefined;
  /** The names of the plugins that its build asked for and found. */
  readonly found: Set<string>;
  /** What it has registered, once it has begun to build. */
  scope: Scope | undefined;
  failure: Error | undefined;
}

/** The builds that one call from outside any build leads to. */
export interface Batch {
  readonly start: LateStart;
  /** Collects their scopes. */
  readonly built: Scope[];
  /** Only in a replacement: says whether an old plugin goes on in place of this one. */
  readonly keep?: (plugin: Plugin, parent: AddedPlugin | undefined, place: Place) => boolean;
}

interface Needs {
  readonly scopes: Scopes;
  /** Runs the `build` of a plugin on the app. */
  build(plugin: Plugin): void;
  report(error: unknown): void;
}

/** One call of `add`, which builds the plugins from `firstRank` on. A call from inside a `build` leaves older ones alone. */
interface AddCall {
  readonly firstRank: number;
  readonly ready: MinHeap<AddedPlugin>;
}

/** The plugins of one app. Each builds as soon as its requirements have, and the oldest goes first. */
export class PluginRegistry {
  readonly #needs: Needs;
  #all: AddedPlugin[] = [];
  /** By name, and again by factory. */
  readonly #byHandle = new Map<unknown, AddedPlugin[]>();
  readonly #builtNames = new Set<string>();
  readonly #waiting = new Set<AddedPlugin>();
  /** The waiting plugins, by each name that they lack. */
  readonly #waitingFor = new Map<string, AddedPlugin[]>();
  /** The outermost call, which is kept for the next, and then the calls under way inside builds. */
  readonly #calls: AddCall[] = [{ firstRank: 0, ready: new MinHeap() }];
  #building: Plugin | undefined;
  #batch: Batch | undefined;
  #failure: Error | undefined;
  #nextRank = 0;

  constructor(needs: Needs) {
    this.#needs = needs;
  }

  /** Every plugin, in the order they were added. */
  get all(): readonly AddedPlugin[] {
    return this.#all;
  }

  /** The name of the innermost plugin that is building. */
  get building(): string | undefined {
    return this.#building?.name;
  }

  /** Whether every plugin has built. */
  get isComplete(): boolean {
    return !this.#failure && this.#waiting.size === 0;
  }

  /** The plugins that a factory made, or else those of the handle's name. */
  find(handle: PluginHandle): Plugin[] {
    const found = this.#byHandle.get(typeof handle === 'function' ? handle : nameOf(handle)) ?? [];
    return found.map(({ plugin }) => plugin);
  }

  /** A build that finds a plugin may rely on it, instead of adding it too. */
  has(handle: PluginHandle): boolean {
    const name = nameOf(handle);
    const isThere = this.#byHandle.has(name);
    if (isThere) this.#needs.scopes.current?.owner.found.add(name);
    return isThere;
  }

  /** The plugin itself if it was added, or else all of its name. */
  meantBy(handle: PluginHandle): readonly AddedPlugin[] {
    const namesakes = this.#byHandle.get(nameOf(handle)) ?? [];
    const itself = namesakes.filter(({ plugin }) => plugin === handle);
    return itself.length > 0 ? itself : namesakes;
  }

  /** Inside a build, the batch is the one under way. */
  add(items: readonly (Plugin | Iterable<Plugin>)[], batch?: Batch): void {
    const members = items.flatMap((item) =>
      flatten([item]).map((plugin) => ({ plugin, group: groupNameOf(item) })),
    );
    const parent = this.#needs.scopes.current?.owner;
    this.#refuseDuplicates(members.map(({ plugin }) => plugin));
    this.#buildAfter(batch, this.#building !== undefined, () => {
      for (const { plugin, group } of members) {
        const place = this.#needs.scopes.nextPlace();
        if (!this.#batch?.keep?.(plugin, parent, place))
          this.#register({ plugin, group, parent, place, inherited: undefined });
      }
    });
  }

  /** Builds a plugin where one stood that has been taken off the list. Older ones that wait are left alone. */
  addInPlaceOf({ group, parent, place, scope }: AddedPlugin, plugin: Plugin, batch: Batch): void {
    this.#buildAfter(batch, true, () =>
      this.#register({ plugin, group, parent, place, inherited: scope?.place }),
    );
  }

  /** Lists plugins again that were taken off. */
  putBack(plugins: readonly AddedPlugin[]): void {
    for (const added of plugins) this.#list(added);
    for (const { state, plugin } of plugins) if (state === 'built') this.#meetRequirement(plugin.name);
  }

  /** Makes these the only plugins. None may be building. */
  reset(plugins: readonly AddedPlugin[]): void {
    for (const index of [this.#byHandle, this.#builtNames, this.#waiting, this.#waitingFor]) index.clear();
    for (const { state, plugin } of plugins) if (state === 'built') this.#builtNames.add(plugin.name);
    this.#calls[0] = { firstRank: 0, ready: new MinHeap() };
    this.#failure = plugins.findLast(({ failure }) => failure)?.failure;
    this.#all = [];
    for (const added of plugins.toSorted(byPlace)) this.#list(added);
  }

  /** Throws unless every plugin has built. */
  check(): void {
    if (this.#failure) throw this.#failure;
    if (this.#waiting.size > 0) throw this.#whyWaiting();
  }

  checkNoneWaits(): void {
    if (this.#waiting.size > 0) throw this.#whyWaiting();
  }

  #buildAfter(batch: Batch | undefined, isNested: boolean, register: () => void): void {
    const outer = this.#batch;
    this.#batch = batch ?? outer;
    if (isNested) this.#calls.push({ firstRank: this.#nextRank, ready: new MinHeap() });
    const { ready } = this.#calls.at(-1)!;
    try {
      register();
      for (let next = ready.pop(); next; next = ready.pop()) this.#buildOne(next);
    } finally {
      this.#batch = outer;
      if (isNested) {
        this.#calls.pop();
        // After a failed build, the plugins that were ready fall to the call outside this one.
        for (let next = ready.pop(); next; next = ready.pop()) this.#markReady(next);
      }
    }
  }

  #refuseDuplicates(batch: readonly Plugin[]): void {
    const inBatch = new Map<string, Plugin>();
    for (const plugin of batch) {
      // Namesakes were all let in as not unique, so one speaks for the others.
      const other = this.#byHandle.get(plugin.name)?.[0]?.plugin ?? inBatch.get(plugin.name);
      if (other && (other.unique !== false || plugin.unique !== false))
        throw duplicate('plugin', plugin.name);
      inBatch.set(plugin.name, plugin);
    }
  }

  #register(known: Pick<AddedPlugin, 'plugin' | 'group' | 'parent' | 'place' | 'inherited'>): void {
    const rank = this.#nextRank++;
    this.#list({
      ...known,
      rank,
      state: 'waiting',
      lacking: new Set(),
      found: new Set(),
      scope: undefined,
      failure: undefined,
    });
  }

  #list(added: AddedPlugin): void {
    const { plugin, lacking } = added;
    const { factory } = plugin as Partial<ConfiguredPlugin<unknown>>;
    this.#all.push(added);
    append(this.#byHandle, plugin.name, added);
    if (typeof factory === 'function') append(this.#byHandle, factory, added);
    if (added.state !== 'waiting') return;
    this.#waiting.add(added);
    lacking.clear();
    for (const name of requirements(plugin)) if (!this.#builtNames.has(name)) lacking.add(name);
    for (const name of lacking) append(this.#waitingFor, name, added);
    if (lacking.size === 0) this.#markReady(added);
  }

  #markReady(added: AddedPlugin): void {
    this.#calls.findLast(({ firstRank }) => firstRank <= added.rank)!.ready.push(added);
  }

  #buildOne(added: AddedPlugin): void {
    const { plugin } = added;
    const { scopes, build, report } = this.#needs;
    const { start, built, keep } = this.#batch!;
    const scope = new Scope(added, added.inherited ?? scopes.nextPlace(), start, report);
    const outer = this.#building;
    scope.isReplacing = keep !== undefined;
    built.push(scope);
    added.scope = scope;
    this.#waiting.delete(added);
    this.#building = plugin;
    added.state = 'building';
    try {
      scopes.build(scope, () => build(plugin));
    } catch (error) {
      added.state = 'failed';
      // The failure of a plugin that this one added already names that one.
      if (!error || error !== this.#failure)
        this.#failure = pluginFailed(plugin.name, error, scope.isReplacing);
      scope.hasFailed = true;
      added.failure = this.#failure;
      throw this.#failure;
    } finally {
      this.#building = outer;
    }
    added.state = 'built';
    this.#meetRequirement(plugin.name);
  }

  #meetRequirement(name: string): void {
    this.#builtNames.add(name);
    for (const waiting of this.#waitingFor.get(name) ?? []) {
      waiting.lacking.delete(name);
      if (waiting.lacking.size === 0) this.#markReady(waiting);
    }
    this.#waitingFor.delete(name);
  }

  #whyWaiting(): Error {
    const waiting = [...this.#waiting];
    const byName = new Map(waiting.toReversed().map((added) => [added.plugin.name, added]));
    for (const { plugin, lacking } of waiting) {
      const absent = [...lacking].filter((name) => !byName.has(name));
      if (absent.length > 0) return missingPlugin(plugin.name, absent);
    }
    // Only a `build` that runs the app finds plugins that lack nothing and still wait.
    if (waiting.some(({ lacking }) => lacking.size === 0)) {
      return check.badArgument('A call that runs systems', 'made after app.addPlugins has returned');
    }
    const cycle = findCycle(waiting[0]!, ({ lacking: [first] }) => byName.get(first!)!);
    return pluginCycle(cycle.map(({ plugin }) => plugin.name));
  }
}
