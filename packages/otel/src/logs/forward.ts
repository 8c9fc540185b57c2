import { type LogAttributes, type Logger as LogSink, SeverityNumber } from '@opentelemetry/api-logs';
import { type App, Logger, type LogMethod, loggerPlugin } from '@orrery/app';
import { onRejection } from '@orrery/diagnostics/checks';
import type { AppContext } from '../trace/app-context.js';
import { toAttributes } from './attributes.js';

const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const;

/** The logger that each exporting one writes to, and whether its plugin is still in the app. */
const wrapped = new WeakMap<Logger, { readonly inner: Logger; isAttached(): boolean }>();

/** Replaces the app's `Logger` with one that writes as before and also exports. */
export function forwardLogs(app: App, sink: LogSink, context: AppContext): void {
  let attached = true;

  function tee(inner: Logger, bound: LogAttributes): Logger {
    const method = (level: (typeof LEVELS)[number]): LogMethod => {
      const severityText = level.toUpperCase() as Uppercase<typeof level>;
      return (...args: [first: string | object, message?: string]) => {
        onRejection(Reflect.apply(inner[level], inner, args), (error) => app.report(error));
        if (!attached || !isWritten(level, inner.level)) return;
        const [first, message] = args;
        const hasFields = typeof first === 'object' && first !== null;
        sink.emit({
          severityText,
          severityNumber: SeverityNumber[severityText],
          body: hasFields ? (message ?? (first instanceof Error ? first.message : undefined)) : String(first),
          attributes: hasFields ? { ...bound, ...toAttributes(first) } : bound,
          context: context.active(),
        });
      };
    };
    return {
      get level() {
        return inner.level;
      },
      set level(level) {
        inner.level = level;
      },
      trace: method('trace'),
      debug: method('debug'),
      info: method('info'),
      warn: method('warn'),
      error: method('error'),
      fatal: method('fatal'),
      child: (fields) => tee(inner.child(fields), { ...bound, ...toAttributes(fields) }),
    };
  }

  let installed: Logger | undefined;
  let installedLate: Logger | undefined;
  function install(): void {
    const current = app.findResource(Logger);
    if (!current || current === installed) return;
    const before = wrapped.get(current);
    const inner = before && !before.isAttached() ? before.inner : current;
    installed = tee(inner, {});
    wrapped.set(installed, { inner, isAttached: () => attached });
    app.insertResource(Logger, installed);
  }

  app.addUndo({
    detach() {
      attached = false;
    },
    reattach() {
      attached = true;
    },
    // The app takes back only what was inserted while the plugin built.
    dispose() {
      if (installedLate && app.findResource(Logger) === installedLate)
        app.insertResource(Logger, wrapped.get(installedLate)!.inner);
    },
  });

  // The order of plugins must not matter, so a logger that comes later is taken up when the app starts.
  install();
  const remove = app.addTracer({
    wrap(_kind, _name, run) {
      start();
      return run();
    },
    enter: start,
  });
  function start(): void {
    remove();
    if (!app.hasResource(Logger)) loggerPlugin().build(app);
    const early = installed;
    install();
    if (installed !== early) installedLate = installed;
  }
}

function isWritten(level: string, threshold: string): boolean {
  const levels: readonly string[] = LEVELS;
  return threshold !== 'silent' && levels.indexOf(level) >= levels.indexOf(threshold);
}
