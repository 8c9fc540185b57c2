// Plugin groups: immutable lists of plugins, which are added together.
import { checkName } from '../arguments.js';
import { notAdded } from '../errors.js';
import { flatten, nameOf, type Plugin, type PluginHandle } from './plugin.js';

/** Plugins to add together. Each edit returns a new group, and leaves this one as it is. */
export interface PluginGroup extends Iterable<Plugin> {
  readonly name: string;
  /** With more plugins at the end. */
  add(...plugins: readonly Plugin[]): PluginGroup;
  /** With more plugins before the first of that name. */
  addBefore(target: PluginHandle, ...plugins: readonly Plugin[]): PluginGroup;
  /** With more plugins after the first of that name. */
  addAfter(target: PluginHandle, ...plugins: readonly Plugin[]): PluginGroup;
  /** With a plugin in place of `target`, which is by default the first of its own name. */
  replace(plugin: Plugin, target?: PluginHandle): PluginGroup;
  /** Without any plugin of that name. */
  disable(target: PluginHandle): PluginGroup;
}

/**
 * Makes a group of plugins and of the members of other groups.
 *
 * @example
 * ```ts
 * import { App, loggerPlugin, pluginGroup, tasksPlugin } from '@orrery/app';
 *
 * const defaults = pluginGroup('defaults', loggerPlugin(), tasksPlugin());
 * new App().addPlugins(defaults.replace(loggerPlugin({ level: 'debug' })));
 * ```
 */
export function pluginGroup(name: string, ...items: readonly (Plugin | PluginGroup)[]): PluginGroup {
  checkName(name, 'group');
  const members = flatten(items);
  return groupOf(name, members, members.length);
}

/**
 * The group of the first `length` plugins of a list. A list only ever grows at its end, so a group and those that `add`
 * makes of it can share one, and adding n plugins one at a time does not cost n².
 */
function groupOf(name: string, list: Plugin[], length: number): PluginGroup {
  const members = (): Plugin[] => list.slice(0, length);
  const regroup = (plugins: Plugin[]): PluginGroup => groupOf(name, plugins, plugins.length);
  const indexOf = (target: PluginHandle): number => {
    const wanted = nameOf(target);
    const index = list.findIndex((member) => member.name === wanted);
    if (index >= 0 && index < length) return index;
    throw notAdded('plugin', wanted, `The group "${name}" has: ${members().map(nameOf).join(', ')}.`);
  };
  const splice = (at: number, drop: number, plugins: readonly Plugin[]): PluginGroup =>
    regroup(list.slice(0, at).concat(flatten(plugins), list.slice(at + drop, length)));
  return {
    name,
    add(...plugins) {
      const added = flatten(plugins);
      const grown = list.length === length ? list : members();
      for (const plugin of added) grown.push(plugin);
      return regroup(grown);
    },
    addBefore: (target, ...plugins) => splice(indexOf(target), 0, plugins),
    addAfter: (target, ...plugins) => splice(indexOf(target) + 1, 0, plugins),
    replace: (plugin, target = plugin) => splice(indexOf(target), 1, [plugin]),
    disable(target) {
      const disabled = list[indexOf(target)]!.name;
      return regroup(members().filter((member) => member.name !== disabled));
    },
    [Symbol.iterator]: () => members().values(),
  };
}
