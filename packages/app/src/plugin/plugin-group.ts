import { checkName } from '../check.js';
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

/** Makes a group of plugins and of the members of other groups. */
export function pluginGroup(name: string, ...items: readonly (Plugin | PluginGroup)[]): PluginGroup {
  checkName(name, 'group');
  const members = flatten(items);
  const indexOf = (target: PluginHandle): number => {
    const names = members.map(nameOf);
    const index = names.indexOf(nameOf(target));
    if (index < 0) throw notAdded('plugin', nameOf(target), `The group "${name}" has: ${names.join(', ')}.`);
    return index;
  };
  const splice = (at: number, drop: number, plugins: readonly Plugin[]): PluginGroup =>
    pluginGroup(name, ...members.slice(0, at), ...plugins, ...members.slice(at + drop));
  return {
    name,
    add: (...plugins) => splice(members.length, 0, plugins),
    addBefore: (target, ...plugins) => splice(indexOf(target), 0, plugins),
    addAfter: (target, ...plugins) => splice(indexOf(target) + 1, 0, plugins),
    replace: (plugin, target = plugin) => splice(indexOf(target), 1, [plugin]),
    disable(target) {
      const disabled = members[indexOf(target)]!.name;
      return pluginGroup(name, ...members.filter((member) => member.name !== disabled));
    },
    [Symbol.iterator]: () => members.values(),
  };
}
