import { type App, definePlugin, type PluginFactory } from '@orrery/app';
import { onAbort } from '@orrery/diagnostics/checks';
import { check } from './errors.js';
import { Inspector, type InspectorOptions } from './inspector.js';
import { Playback } from './probe/playback.js';
import { Probe } from './probe/probe.js';

/** The inspector of one platform. It calls `attach` when somebody starts to look. `ended` aborts when the app ends or the plugin leaves. */
type Host = new (app: App, options: InspectorOptions, attach: () => Probe, ended: AbortSignal) => Inspector;

/** The apps whose inspector has been opened by its plugin. */
const inspected = /* @__PURE__ */ new WeakSet<App>();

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
      const ended = new AbortController();
      const inspector = new host(app, options, () => new Probe(app, playback), ended.signal);
      const end = (): Promise<void> => {
        ended.abort();
        return inspector.close();
      };
      app.insertResource(Inspector, inspector);
      if (app.signal.aborted) {
        ended.abort();
        return;
      }
      const stopWatching = onAbort(app.signal, () => app.track(end()));
      app.addUndo(() => {
        stopWatching();
        return end();
      });
      if (!(options.open ?? opensByDefault)) return;
      // An inspector that this one replaces gives up its port only after this build.
      const hasPredecessor = inspected.has(app);
      inspected.add(app);
      const open = (): Promise<void> => (ended.signal.aborted ? Promise.resolve() : inspector.open());
      app.track(hasPredecessor ? Promise.resolve().then(open) : open());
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
