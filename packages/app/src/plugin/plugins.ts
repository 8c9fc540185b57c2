import type { App } from '../app.js';
import { check } from '../check.js';
import { duplicate, missingPlugin, pluginCycle, pluginFailed } from '../errors.js';
import { findCycle } from '../find-cycle.js';
import { flatten, nameOf, type Plugin, requirements } from './plugin.js';

/** The plugins of one app. Each builds as soon as its requirements have. */
export class Plugins {
  /** Every plugin, in the order they were added. */
  readonly all: Plugin[] = [];
  readonly waiting: Plugin[] = [];
  readonly #built = new Set<string>();
  readonly #app: App;
  #depth = 0;
  #failure: Error | undefined;

  constructor(app: App) {
    this.#app = app;
  }

  add(items: readonly (Plugin | Iterable<Plugin>)[]): void {
    const batch = flatten(items);
    const known = [...this.all];
    for (const plugin of batch) {
      const { name } = plugin;
      if (known.some((other) => other.name === name && (other.unique !== false || plugin.unique !== false))) {
        throw duplicate('plugin', name, 'Ask app.hasPlugin first, or set unique: false.');
      }
      known.push(plugin);
    }
    // A call from inside a `build` leaves the plugins of outer calls to those calls.
    const from = this.#depth ? this.waiting.length : 0;
    this.all.push(...batch);
    this.waiting.push(...batch);
    for (let i = from; i < this.waiting.length; i++) {
      if (this.#lacking(this.waiting[i]!).length) continue;
      this.#build(this.waiting.splice(i, 1)[0]!);
      i = from - 1;
    }
  }

  /** Throws unless every plugin has built. */
  check(): void {
    if (this.#failure) throw this.#failure;
    if (this.waiting.length) this.#explain();
  }

  #explain(): never {
    const find = (name: string) => this.waiting.find((plugin) => plugin.name === name);
    for (const plugin of this.waiting) {
      const absent = this.#lacking(plugin).filter((name) => !find(name));
      if (absent.length) throw missingPlugin(plugin.name, absent);
    }
    throw pluginCycle(findCycle(this.waiting[0]!, (plugin) => find(this.#lacking(plugin)[0]!)!).map(nameOf));
  }

  #lacking(plugin: Plugin): string[] {
    return requirements(plugin).filter((name) => !this.#built.has(name));
  }

  #build(plugin: Plugin): void {
    this.#depth++;
    try {
      const result = plugin.build(this.#app) as Promise<void> | undefined;
      if (result?.then) this.#app.track(result);
      check(!result?.then, 'A build', 'synchronous: await in app.onStartup');
      this.#built.add(plugin.name);
    } catch (error) {
      if (!error || error !== this.#failure) this.#failure = pluginFailed(plugin.name, error);
      throw this.#failure;
    } finally {
      this.#depth--;
    }
  }
}
