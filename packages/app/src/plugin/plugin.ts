// What a plugin is, and `definePlugin`.
import type { App } from '../app.js';
import { checkName } from '../arguments.js';
import { check } from '../errors.js';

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

/**
 * Defines a plugin. The second parameter of `build` gives the type of its options.
 *
 * @example
 * ```ts
 * import { App, definePlugin } from '@orrery/app';
 *
 * const greeter = definePlugin({
 *   name: 'greeter',
 *   build(app, options: { name: string }) {
 *     app.onStartup(() => console.log(`hello, ${options.name}`));
 *   },
 * });
 * await new App().addPlugins(greeter({ name: 'world' })).run();
 * ```
 */
export function definePlugin<Args extends [options?: unknown] = []>(
  definition: Omit<Plugin, 'build'> & { build(app: App, ...args: Args): void },
): PluginFactory<Args extends [] ? undefined : Args[0]> {
  if (!definition) throw check.badArgument('The definition of a plugin', 'an object', definition);
  const { name, requires, unique, build } = definition;
  checkName(name, 'plugin');
  check.function(`The build of "${name}"`, build);
  requirements(definition);
  const factory = (options?: unknown): ConfiguredPlugin<unknown> => ({
    name,
    requires,
    unique,
    options,
    factory,
    build: (app) => definition.build(app, ...([options] as unknown as Args)),
  });
  return Object.defineProperties(factory, { name: { value: name }, makesPlugins: { value: true } }) as never;
}

/** Whether a value is what `definePlugin` returned, in any installed copy. */
export function isFactory(value: unknown): value is PluginFactory<unknown> {
  return typeof value === 'function' && 'makesPlugins' in value;
}

/** Whether two plugins are one object, or were made by one factory from options whose fields are the same. */
export function isSamePlugin(first: Plugin, second: Plugin): boolean {
  const [{ factory, options: a }, { factory: other, options: b }] = [first, second] as [
    Configured,
    Configured,
  ];
  if (first === second) return true;
  if (typeof factory !== 'function' || factory !== other) return false;
  if (!isRecord(a) || !isRecord(b)) return Object.is(a, b);
  return Object.keys({ ...a, ...b }).every((name) => Object.is(a[name], b[name]));
}

type Configured = Partial<ConfiguredPlugin<unknown>>;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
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

/** The name of a group. A plugin or a plain list has none. */
export function groupNameOf(item: Plugin | Iterable<Plugin>): string | undefined {
  return Symbol.iterator in item ? (item as { name?: string }).name : undefined;
}

/** Opens groups, and refuses what is not a plugin. */
export function flatten(items: readonly (Plugin | Iterable<Plugin>)[]): Plugin[] {
  const plugins = items.flatMap((item) =>
    Symbol.iterator in Object(item) ? [...(item as Plugin[])] : (item as Plugin),
  );
  for (const plugin of plugins) {
    if (typeof plugin?.build !== 'function')
      throw check.badArgument(
        'A plugin',
        'an object with a build method, or made by calling its factory',
        plugin,
      );
    nameOf(plugin);
    requirements(plugin);
  }
  return plugins;
}
