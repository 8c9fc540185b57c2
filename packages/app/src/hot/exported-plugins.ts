// Finds the plugins among the exports of edited modules.
import { type ConfiguredPlugin, isFactory, type Plugin, type PluginFactory } from '../plugin/plugin.js';
import type { PluginGroup } from '../plugin/plugin-group.js';

/** Deep enough for a list of records of plugins, such as a catalogue of mods. */
const MAX_DEPTH = 3;

type Offered = Plugin | PluginFactory<unknown>;

/** The plugins and factories that are exported, by themselves or in groups, arrays, maps and plain objects. */
export function offerOf(exported: readonly unknown[]): Offered[] {
  const seen = new Set(exported);
  for (let depth = 0, level = exported; depth < MAX_DEPTH; depth++) {
    level = level.flatMap(membersOf).filter((each) => Object(each) === each && !seen.has(each));
    for (const each of level) seen.add(each);
  }
  return [...seen].filter((each) => isFactory(each) || isPlugin(each));
}

/** The namesake that is to replace a plugin. A factory is called with the options that the old plugin had. */
export function heirOf(old: Plugin, offer: readonly Offered[]): Plugin | undefined {
  const { options } = old as Partial<ConfiguredPlugin<unknown>>;
  const namesakes = offer.filter(({ name }) => name === old.name);
  const plugins = namesakes.filter(isPlugin);
  if (plugins.length === 1) return plugins[0];
  // Several are presets, such as levels of difficulty, and the app stays with the one that it had.
  const factory = [
    ...namesakes,
    ...plugins.map((each) => (each as Partial<ConfiguredPlugin<unknown>>).factory),
  ].find(isFactory);
  return factory ? factory(options) : plugins[0];
}

export function isGroup(value: unknown): value is PluginGroup {
  return Symbol.iterator in Object(value) && typeof (value as Partial<PluginGroup>).addBefore === 'function';
}

function isPlugin(value: unknown): value is Plugin {
  return typeof value === 'object' && typeof (value as Partial<Plugin> | null)?.build === 'function';
}

/** It calls no getter. */
function membersOf(value: unknown): unknown[] {
  if (typeof value !== 'object' || value === null || isPlugin(value)) return [];
  if (isGroup(value) || Array.isArray(value)) return [...value];
  if (value instanceof Map) return [...value.values()];
  if (![null, Object.prototype].includes(Object.getPrototypeOf(value))) return [];
  return Object.values(Object.getOwnPropertyDescriptors(value)).map((property) => property.value);
}
