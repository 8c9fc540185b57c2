// Puts the plugins of edited modules into the app.
import type { App } from '../app.js';
import type { Reloading } from '../copies/internals.js';
import { nothingToReload } from '../errors.js';
import { isSamePlugin, type Plugin, requirements } from '../plugin/plugin.js';
import { type PluginGroup, pluginGroup } from '../plugin/plugin-group.js';
import { heirOf, isGroup, offerOf } from './exported-plugins.js';

/** One addition or replacement. */
interface Change {
  readonly brings: readonly Plugin[];
  /** The names of the plugins whose changes come first. */
  readonly after: readonly string[];
  make(): void;
}

/** Makes every change in this tick, so that no frame sees half of them. What fails is reported, and stays as it was. */
export function swapPlugins(
  app: App,
  { plugins, checkPlugins }: Reloading,
  modules: readonly object[],
): void {
  const exported = modules.flatMap((module) => Object.values(module));
  const before = [...plugins()];
  const groups = exported.filter(isGroup).filter(({ name }) => before.some(({ group }) => group === name));
  const offer = offerOf(exported);
  const report = (error: unknown): void => app.report(error);
  const changes: Change[] = [];
  let hasFoundAny = groups.length > 0;

  for (const group of groups) {
    const newcomers = [...group].filter(({ name }) => !before.some(({ plugin }) => plugin.name === name));
    const make = (): void => addOrUndo(app, checkPlugins, pluginGroup(group.name, ...newcomers));
    if (newcomers.length > 0)
      changes.push({ brings: newcomers, after: newcomers.flatMap(requirements), make });
  }
  for (const added of before) {
    const heir = heirOf(added.plugin, offer);
    hasFoundAny ||= heir !== undefined;
    const make = (): void => {
      // An inner plugin has been replaced with the one that added it.
      if (heir && plugins().includes(added) && !isSamePlugin(added.plugin, heir))
        app.replacePlugin(heir).catch(report);
    };
    const after = [...(added.parent ? [added.parent.plugin.name] : []), ...(heir ? requirements(heir) : [])];
    changes.push({ brings: [added.plugin], after, make });
  }
  makeInOrder(changes);
  for (const { plugin, group: groupName } of plugins().toReversed()) {
    const group = groups.find(({ name }) => name === groupName);
    if (group && ![...group].some(({ name }) => name === plugin.name)) app.removePlugin(plugin).catch(report);
  }
  if (!hasFoundAny) report(nothingToReload(before.map(({ plugin }) => plugin.name)));
}

/** A new build may use what the new builds of its requirements bring, so those go first. */
function makeInOrder(changes: readonly Change[]): void {
  const left = new Set(changes);
  const visit = (change: Change): void => {
    if (!left.delete(change)) return;
    for (const other of left) if (other.brings.some(({ name }) => change.after.includes(name))) visit(other);
    change.make();
  };
  changes.forEach(visit);
}

/** A plugin that has failed to build, or that waits, would keep the app from running. */
function addOrUndo(app: App, checkPlugins: () => void, newcomers: PluginGroup): void {
  try {
    app.addPlugins(newcomers);
    checkPlugins();
  } catch (error) {
    app.report(error);
    for (const plugin of [...newcomers].reverse())
      if (app.hasPlugin(plugin)) app.removePlugin(plugin).catch((cause) => app.report(cause));
  }
}
