import { type App, definePlugin, type PluginFactory } from '@orrery/app';
import { badOption } from './errors.js';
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
      app.signal.addEventListener('abort', () => app.track(inspector.close()));
      if ((options.open ?? opensByDefault) && !app.signal.aborted) app.track(inspector.open());
    },
  });
}

function checkOptions(options: InspectorOptions): void {
  if (typeof options !== 'object' || options === null) throw badOption('options', 'an object');
  const { open = false, button = false, hotkey = false, port = 0, onListen = () => {}, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw badOption(unknown, 'named open, button, hotkey, port or onListen');
  if (typeof open !== 'boolean') throw badOption('open', 'true or false');
  if (typeof button !== 'boolean') throw badOption('button', 'true or false');
  if (hotkey !== false && (typeof hotkey !== 'string' || !hotkey))
    throw badOption('hotkey', 'a key or false');
  if (typeof port !== 'number' || port !== (port & 0xffff))
    throw badOption('port', 'a whole number from 0 to 65535');
  if (typeof onListen !== 'function') throw badOption('onListen', 'a function');
}
