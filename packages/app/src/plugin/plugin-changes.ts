// Adds, removes and replaces the plugins of an app. `#replace` is the outline of a replacement.
import { ambiguousPlugin, notAdded, pluginRequired, tooLate } from '../errors.js';
import type { LateStart } from '../lifecycle/late-start.js';
import type { Lifecycle } from '../lifecycle/lifecycle.js';
import type { ResourceValues } from '../resource/resource-values.js';
import type { Frames } from '../schedule/frames.js';
import { Departure } from '../scope/departure.js';
import type { Scope } from '../scope/scope.js';
import type { Scopes } from '../scope/scopes.js';
import { familyOf, scopesOf, withoutShared } from './family.js';
import { flatten, nameOf, type Plugin, type PluginHandle, requirements } from './plugin.js';
import type { AddedPlugin, PluginRegistry } from './plugin-registry.js';
import { Replacement } from './replacement.js';

interface Needs {
  readonly plugins: PluginRegistry;
  readonly scopes: Pick<Scopes, 'current'>;
  readonly frames: Pick<Frames, 'isRunning' | 'afterwards'>;
  readonly lifecycle: Pick<Lifecycle, 'seeOff' | 'isCallerNeeded' | 'track' | 'isShuttingDown'>;
  readonly resources: Pick<ResourceValues, 'keepOrder'>;
  newStart(): LateStart;
  report(error: unknown): void;
}

/** Changes which plugins an app has. Each change is made in one tick; the hooks that it calls for run afterwards. */
export class PluginChanges {
  readonly #needs: Needs;
  /** The changes that were asked for during a frame, a build or another change. */
  readonly #queue: (() => void)[] = [];
  /** By name, the shutdowns that are under way. A namesake's hooks wait for them. */
  readonly #leaving = new Map<string, Promise<unknown>>();
  /** What the undos of plugins that have left are waiting for. */
  readonly #undoing = new Set<Promise<unknown>>();
  #isBusy = false;

  constructor(needs: Needs) {
    this.#needs = needs;
  }

  add(items: readonly (Plugin | Iterable<Plugin>)[]): void {
    const { plugins, newStart, report } = this.#needs;
    if (plugins.building !== undefined) {
      plugins.add(items);
      return;
    }
    const built: Scope[] = [];
    const start = newStart();
    try {
      plugins.add(items, { start, built });
    } finally {
      void this.#begin(start, built)?.then((failures) => failures.forEach(report));
      this.#flush();
    }
  }

  async remove(handle: PluginHandle): Promise<void> {
    nameOf(handle);
    await this.#outcome(this.#whenSafe(() => this.#remove(handle)));
  }

  async replace(plugin: Plugin): Promise<void> {
    flatten([[plugin]]);
    await this.#outcome(this.#whenSafe(() => this.#replace(plugin)));
  }

  /** Takes back what was added to a scope after it had ended. */
  endAgain(scope: Scope): void {
    scope.detach();
    this.#reportOf(this.#end([scope], new Departure()));
  }

  #remove(handle: PluginHandle): Promise<unknown[]> {
    const { plugins } = this.#needs;
    const roots = this.#require(handle);
    const { leaving, handOver } = withoutShared(familyOf(roots, plugins.all), roots, plugins.all);
    const staying = plugins.all.filter((added) => !leaving.has(added));
    refuseIfRequired(leaving, staying);
    handOver();
    const scopes = scopesOf(leaving);
    for (const scope of scopes) scope.detach();
    plugins.reset(staying);
    return this.#end(scopes, new Departure());
  }

  async #replace(plugin: Plugin): Promise<unknown[]> {
    const { plugins, newStart } = this.#needs;
    const [old, ...namesakes] = this.#require(plugin.name);
    if (namesakes.length > 0) throw ambiguousPlugin(plugin.name);
    const start = newStart();
    const restoreOrder = this.#needs.resources.keepOrder();
    const replacement = new Replacement(plugins, old!);
    try {
      replacement.build(plugin, start);
      refuseIfRequired(replacement.leaving, plugins.all);
    } catch (error) {
      const ended = this.#end(replacement.rollBack(), new Departure(), 'never started');
      restoreOrder();
      this.#reportOf(ended);
      await ended;
      throw error;
    }
    const { built } = replacement;
    const ended = this.#end(scopesOf(replacement.leaving), new Departure(replacement.heirs()));
    for (const scope of built) scope.isReplacing = false;
    restoreOrder();
    this.#reportOf(ended);
    const started = this.#begin(start, built);
    // Plugins that waited for what the replacement has brought.
    this.add([]);
    // A hook of a plugin that is starting would wait for itself, if the replacement waits for that start.
    const mayAwaitCaller =
      this.#requiredStarts(built).length > 0 && this.#needs.scopes.current?.start.pending;
    if (started && mayAwaitCaller) this.#reportOf(started);
    await ended;
    return (!mayAwaitCaller && (await started)) || [];
  }

  #require(handle: PluginHandle): readonly AddedPlugin[] {
    const found = this.#needs.plugins.meantBy(handle);
    if (found.length > 0) return found;
    throw notAdded('plugin', nameOf(handle), 'Ask app.hasPlugin first, or add it with app.addPlugins.');
  }

  /** Ends detached scopes, and resolves to the failures of their shutdown. */
  #end(scopes: readonly Scope[], departure: Departure, history?: 'never started'): Promise<unknown[]> {
    for (const scope of scopes) scope.end(departure);
    // The hooks of a build that has thrown could close what the plugin that stays still uses.
    if (history) departure.hooks.length = 0;
    if (!departure.hasWork) return Promise.resolve(departure.failures);
    for (const { work } of departure.undoing) {
      this.#undoing.add(work);
      void work.then(() => this.#undoing.delete(work));
    }
    const ended = this.#needs.lifecycle.seeOff(departure).then(() => departure.failures);
    for (const { name } of scopes) {
      const all: Promise<unknown> = Promise.all([this.#leaving.get(name), ended]).then(
        () => this.#leaving.get(name) === all && this.#leaving.delete(name),
      );
      this.#leaving.set(name, all);
    }
    return ended;
  }

  #begin(start: LateStart, built: readonly Scope[]): Promise<unknown[]> | undefined {
    const started = start.begin(
      this.#requiredStarts(built),
      built.flatMap(({ name }) => this.#leaving.get(name) ?? []),
    );
    if (started) this.#needs.lifecycle.track(started);
    return started;
  }

  /** The starts under way of the plugins that these require. */
  #requiredStarts(built: readonly Scope[]): Promise<unknown>[] {
    return built
      .flatMap(({ owner }) => requirements(owner.plugin))
      .flatMap((name) =>
        this.#needs.plugins.meantBy(name).flatMap(({ scope }) => scope?.start.pending ?? []),
      );
  }

  /** An undo may be waiting for the very call that awaits the change. That call is then answered at once. */
  async #outcome(change: Promise<unknown[]>): Promise<void> {
    const failures = change.catch((error) => [error]);
    if (this.#undoing.size > 0 && (await this.#needs.lifecycle.isCallerNeeded(failures)))
      this.#reportOf(failures);
    else throwAll(await failures);
  }

  #reportOf(failures: Promise<unknown[]>): void {
    void failures.then((errors) => errors.forEach(this.#needs.report));
  }

  #whenSafe<T>(change: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#queue.push(() => {
        try {
          if (this.#needs.lifecycle.isShuttingDown) throw tooLate('remove or replace a plugin', 'shutdown');
          resolve(change());
        } catch (error) {
          reject(error);
        }
      });
      this.#flush();
    });
  }

  readonly #flush = (): void => {
    const { frames, plugins } = this.#needs;
    if (this.#queue.length === 0 || this.#isBusy || plugins.building !== undefined) return;
    if (frames.isRunning) {
      frames.afterwards = this.#flush;
      return;
    }
    this.#isBusy = true;
    for (let change = this.#queue.shift(); change; change = this.#queue.shift()) change();
    this.#isBusy = false;
  };
}

function refuseIfRequired(leaving: ReadonlySet<AddedPlugin>, staying: readonly AddedPlugin[]): void {
  const lost = new Set(Array.from(leaving, ({ plugin }) => plugin.name));
  for (const { plugin } of staying) lost.delete(plugin.name);
  for (const name of lost) {
    const needers = staying.filter(({ plugin }) => requirements(plugin).includes(name));
    if (needers.length > 0)
      throw pluginRequired(
        name,
        needers.map(({ plugin }) => plugin.name),
      );
  }
}

function throwAll(failures: readonly unknown[]): void {
  if (failures.length > 0)
    throw failures.length === 1
      ? failures[0]
      : new AggregateError(failures, 'The plugin failed with several errors.');
}
