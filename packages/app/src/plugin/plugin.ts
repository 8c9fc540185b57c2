import type { App } from '../app.js';
import { check, checkFunction, checkName } from '../check.js';

/** Names a plugin: its name, its factory or the plugin itself. */
export type PluginHandle = string | { readonly name: string };

/** Registers systems, resources and subscribers into an app. */
export interface Plugin {
  readonly name: string;
  /** Plugins that must have built before this one. */
  readonly requires?: readonly PluginHandle[];
  /** Unless false, adding a second plugin of this name is an error. */
  readonly unique?: boolean;
  build(app: App): void;
}

/** A plugin that a factory made, with the options that it was given. */
export interface ConfiguredPlugin<Options> extends Plugin {
  readonly options: Options;
  /** @internal */
  readonly factory: unknown;
}

/** Makes a plugin from its options, and is its handle in `requires`, `hasPlugin`, `getPlugins` and groups. */
export interface PluginFactory<Options = undefined> {
  (...args: undefined extends Options ? [options?: Options] : [options: Options]): ConfiguredPlugin<Options>;
  readonly name: string;
}

/** Defines a plugin. The second parameter of `build` gives the type of its options. */
export function definePlugin<Args extends [options?: unknown] = []>(
  definition: Omit<Plugin, 'build'> & { build(app: App, ...args: Args): void },
): PluginFactory<Args extends [] ? undefined : Args[0]> {
  check(definition, 'A plugin', 'an object');
  const { name, requires, unique, build } = definition;
  checkName(name, 'plugin');
  checkFunction(build, `The build of "${name}"`);
  requirements(definition);
  const factory = (options?: unknown): ConfiguredPlugin<unknown> => ({
    name,
    requires,
    unique,
    options,
    factory,
    build: (app) => definition.build(app, ...([options] as unknown as Args)),
  });
  return Object.defineProperty(factory, 'name', { value: name }) as never;
}

/** The name that a handle stands for. */
export function nameOf(handle: PluginHandle): string {
  const name = typeof handle === 'string' ? handle : handle?.name;
  checkName(name, 'plugin');
  return name;
}

/** The names of the plugins that a plugin requires. */
export function requirements(plugin: Pick<Plugin, 'requires'>): string[] {
  return [plugin.requires ?? []].flat().map(nameOf);
}

/** Opens groups, and refuses what is not a plugin. */
export function flatten(items: readonly (Plugin | Iterable<Plugin>)[]): Plugin[] {
  const plugins = items.flatMap((item) =>
    Symbol.iterator in Object(item) ? [...(item as Plugin[])] : (item as Plugin),
  );
  for (const plugin of plugins) {
    check(typeof plugin?.build === 'function', 'A plugin', 'made by calling its factory');
    nameOf(plugin);
    requirements(plugin);
  }
  return plugins;
}
