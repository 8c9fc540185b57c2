// Finds the plugins among the exports of edited modules, and puts them into the app.
import type { App } from '../app.js';
import type { Reloading } from '../copies/internals.js';
import { nothingToReload } from '../errors.js';
import { type ConfiguredPlugin, isFactory, isSamePlugin, type Plugin } from '../plugin/plugin.js';
import { type PluginGroup, pluginGroup } from '../plugin/plugin-group.js';
import type { AddedPlugin } from '../plugin/plugin-registry.js';

/** Makes every change in this tick, so that no frame sees half of them. What fails is reported, and stays as it was. */
export function swapPlugins(
  app: App,
  { plugins, checkPlugins }: Reloading,
  modules: readonly object[],
): void {
  const exported = modules.flatMap((module) => Object.values(module));
  const before = [...plugins()];
  const groups = exported.filter(isGroup).filter(({ name }) => before.some(({ group }) => group === name));
  const offered = exported.flatMap((each) => (isGroup(each) || Array.isArray(each) ? [...each] : [each]));
  const report = (error: unknown): void => app.report(error);
  let hasFoundAny = groups.length > 0;

  for (const group of groups) {
    const newcomers = [...group].filter(({ name }) => !before.some(({ plugin }) => plugin.name === name));
    if (newcomers.length > 0) addOrUndo(app, checkPlugins, pluginGroup(group.name, ...newcomers));
  }
  for (const added of before) {
    const heir = heirOf(added, offered);
    hasFoundAny ||= heir !== undefined;
    // An inner plugin has been replaced with the one that added it.
    if (heir && plugins().includes(added) && !isSamePlugin(added.plugin, heir))
      app.replacePlugin(heir).catch(report);
  }
  for (const { plugin, group: groupName } of plugins().toReversed()) {
    const group = groups.find(({ name }) => name === groupName);
    if (group && ![...group].some(({ name }) => name === plugin.name)) app.removePlugin(plugin).catch(report);
  }
  if (!hasFoundAny) report(nothingToReload(before.map(({ plugin }) => plugin.name)));
}

/** The namesake among the exports. A factory is called with the options that the old plugin had. */
function heirOf({ plugin }: AddedPlugin, offered: readonly unknown[]): Plugin | undefined {
  const namesakes = offered.filter(
    (each) => (isFactory(each) || isPlugin(each)) && each.name === plugin.name,
  );
  const heir = namesakes.find(isPlugin) ?? namesakes[0];
  return isFactory(heir)
    ? heir((plugin as Partial<ConfiguredPlugin<unknown>>).options)
    : (heir as Plugin | undefined);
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

function isPlugin(value: unknown): value is Plugin {
  return typeof value === 'object' && typeof (value as Partial<Plugin> | null)?.build === 'function';
}

function isGroup(value: unknown): value is PluginGroup {
  return Symbol.iterator in Object(value) && typeof (value as Partial<PluginGroup>).addBefore === 'function';
}
