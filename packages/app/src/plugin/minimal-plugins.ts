import { loggerPlugin } from '../log/logger-plugin.js';
import { tasksPlugin } from '../task/tasks.js';
import { type PluginGroup, pluginGroup } from './plugin-group.js';

/**
 * What nearly every program wants: `loggerPlugin` and `tasksPlugin`.
 *
 * @example
 * ```ts
 * import { App, Logger, minimalPlugins } from '@orrery/app';
 *
 * new App().addPlugins(minimalPlugins()).resource(Logger).info('ready');
 * ```
 */
export function minimalPlugins(): PluginGroup {
  return pluginGroup('minimal', loggerPlugin(), tasksPlugin());
}
