import { type App, definePlugin, type PluginFactory } from '@orrery/app';
import { onAbort } from '@orrery/diagnostics/checks';
import { check } from './errors.js';
import { Inspector, type InspectorOptions } from './inspector.js';
import { Playback } from './probe/playback.js';
import { Probe } from './probe/probe.js';

/** The inspector of one platform. It calls `attach` when somebody starts to look. */
type Host = new (app: App, options: InspectorOptions, attach: () => Probe) => Inspector;

/** Makes the plugin around a platform's host. */
export function defineInspector(
  host: Host,
  opensByDefault: boolean,
): PluginFactory<InspectorOptions | undefined> {
  return definePlugin({
    name: 'inspector',
    build(app, options: InspectorOptions = {}) {
      checkOptions(options);
      const playback = new Playback(app);
      const inspector = new host(app, options, () => new Probe(app, playback));
      app.insertResource(Inspector, inspector);
      if (app.signal.aborted) return;
      onAbort(app.signal, () => app.track(inspector.close()));
      if (options.open ?? opensByDefault) app.track(inspector.open());
    },
  });
}

function checkOptions(options: InspectorOptions): void {
  check.options('inspectorPlugin', options, ['open', 'button', 'hotkey', 'port', 'onListen']);
  const { open = false, button = false, hotkey = false, port = 0, onListen } = options;
  const refuse = (name: keyof InspectorOptions, expected: string): never => {
    throw check.badArgument(`The inspector's "${name}"`, expected, options[name]);
  };
  if (typeof open !== 'boolean') refuse('open', 'true or false');
  if (typeof button !== 'boolean') refuse('button', 'true or false');
  if (hotkey !== false && (typeof hotkey !== 'string' || !hotkey)) refuse('hotkey', 'a key or false');
  if (typeof port !== 'number' || port !== (port & 0xffff)) refuse('port', 'a whole number from 0 to 65535');
  if (onListen !== undefined) check.function(`The inspector's "onListen"`, onListen);
}
