// Builds the plugins of an app in the order of their requirements, and finds them by name.
import { check, duplicate, missingPlugin, pluginCycle, pluginFailed } from '../errors.js';
import { append } from '../graph/append.js';
import { findCycle } from '../graph/find-cycle.js';
import { MinHeap } from '../graph/min-heap.js';
import {
  type ConfiguredPlugin,
  flatten,
  nameOf,
  type Plugin,
  type PluginHandle,
  requirements,
} from './plugin.js';

/** A plugin in one app. */
export interface AddedPlugin {
  readonly plugin: Plugin;
  /** How many plugins were added before it. */
  readonly rank: number;
  /** The names of the requirements that have not built yet. */
  readonly lacking: Set<string>;
  state: 'waiting' | 'building' | 'built' | 'failed';
}

/** One call of `add`, which builds the plugins from `firstRank` on. A call from inside a `build` leaves older ones alone. */
interface AddCall {
  readonly firstRank: number;
  readonly ready: MinHeap<AddedPlugin>;
}

/** The plugins of one app. Each builds as soon as its requirements have, and the oldest goes first. */
export class PluginRegistry {
  readonly #build: (plugin: Plugin) => void;
  readonly #all: AddedPlugin[] = [];
  /** By name, and again by factory. */
  readonly #byHandle = new Map<unknown, Plugin[]>();
  readonly #builtNames = new Set<string>();
  readonly #waiting = new Set<AddedPlugin>();
  /** The waiting plugins, by each name that they lack. */
  readonly #waitingFor = new Map<string, AddedPlugin[]>();
  /** The outermost call, which is kept for the next, and then the calls under way inside builds. */
  readonly #calls: AddCall[] = [{ firstRank: 0, ready: new MinHeap() }];
  #building: Plugin | undefined;
  #failure: Error | undefined;

  /** `build` runs the `build` of a plugin on the app. */
  constructor(build: (plugin: Plugin) => void) {
    this.#build = build;
  }

  /** Every plugin, in the order they were added. */
  get all(): readonly Readonly<AddedPlugin>[] {
    return this.#all;
  }

  /** The name of the innermost plugin that is building. */
  get building(): string | undefined {
    return this.#building?.name;
  }

  /** The plugins that a factory made, or else those of the handle's name. */
  find(handle: PluginHandle): readonly Plugin[] {
    return this.#byHandle.get(typeof handle === 'function' ? handle : nameOf(handle)) ?? [];
  }

  add(items: readonly (Plugin | Iterable<Plugin>)[]): void {
    const batch = flatten(items);
    this.#refuseDuplicates(batch);
    const isNested = this.#building !== undefined;
    if (isNested) this.#calls.push({ firstRank: this.#all.length, ready: new MinHeap() });
    const { ready } = this.#calls.at(-1)!;
    try {
      for (const plugin of batch) this.#register(plugin);
      for (let next = ready.pop(); next; next = ready.pop()) this.#buildOne(next);
    } finally {
      if (isNested) {
        this.#calls.pop();
        // After a failed build, the plugins that were ready fall to the call outside this one.
        for (let next = ready.pop(); next; next = ready.pop()) this.#markReady(next);
      }
    }
  }

  /** Throws unless every plugin has built. */
  check(): void {
    if (this.#failure) throw this.#failure;
    if (this.#waiting.size > 0) throw this.#whyWaiting();
  }

  #refuseDuplicates(batch: readonly Plugin[]): void {
    const inBatch = new Map<string, Plugin>();
    for (const plugin of batch) {
      // Namesakes were all let in as not unique, so one speaks for the others.
      const other = this.#byHandle.get(plugin.name)?.[0] ?? inBatch.get(plugin.name);
      if (other && (other.unique !== false || plugin.unique !== false))
        throw duplicate('plugin', plugin.name);
      inBatch.set(plugin.name, plugin);
    }
  }

  #register(plugin: Plugin): void {
    const lacking = new Set(requirements(plugin).filter((name) => !this.#builtNames.has(name)));
    const added: AddedPlugin = { plugin, rank: this.#all.length, lacking, state: 'waiting' };
    const { factory } = plugin as Partial<ConfiguredPlugin<unknown>>;
    this.#all.push(added);
    this.#waiting.add(added);
    append(this.#byHandle, plugin.name, plugin);
    if (typeof factory === 'function') append(this.#byHandle, factory, plugin);
    for (const name of lacking) append(this.#waitingFor, name, added);
    if (lacking.size === 0) this.#markReady(added);
  }

  #markReady(added: AddedPlugin): void {
    this.#calls.findLast(({ firstRank }) => firstRank <= added.rank)!.ready.push(added);
  }

  #buildOne(added: AddedPlugin): void {
    const { plugin } = added;
    const outer = this.#building;
    this.#waiting.delete(added);
    this.#building = plugin;
    added.state = 'building';
    try {
      this.#build(plugin);
    } catch (error) {
      added.state = 'failed';
      // The failure of a plugin that this one added already names that one.
      if (!error || error !== this.#failure) this.#failure = pluginFailed(plugin.name, error);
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
