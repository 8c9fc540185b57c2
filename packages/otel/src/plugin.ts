import { type App, definePlugin, type PluginFactory, Telemetry } from '@orrery/app';
import { forwardLogs } from './logs/forward.js';
import { FrameMetrics } from './metrics/frame-metrics.js';
import { Meter } from './metrics/meter.js';
import { type OtelOptions, readSettings } from './options.js';
import { registerGlobally } from './sdk/global.js';
import { guardExporters } from './sdk/guard-exporters.js';
import { Providers } from './sdk/providers.js';
import { AppContext } from './trace/app-context.js';
import { FrameSpans } from './trace/frame-spans.js';
import { LifecycleSpans } from './trace/lifecycle-spans.js';
import { createTelemetry } from './trace/telemetry.js';

const SCOPE = '@orrery/otel';

/**
 * Exports an app's traces, metrics and, on request, logs. Inserts the `Telemetry` and `Meter` resources.
 *
 * @example
 * ```ts
 * import { App } from '@orrery/app';
 * import { Meter, otelPlugin } from '@orrery/otel';
 *
 * // These print what would go to the collector at OTEL_EXPORTER_OTLP_ENDPOINT.
 * process.env.OTEL_TRACES_EXPORTER = process.env.OTEL_METRICS_EXPORTER = 'console';
 *
 * const app = new App().addPlugins(otelPlugin({ serviceName: 'shop' }));
 * const orders = app.resource(Meter).createCounter('shop.orders');
 * await app.run(() => orders.add(1));
 * ```
 */
export const otelPlugin: PluginFactory<OtelOptions | undefined> = /* @__PURE__ */ definePlugin({
  name: 'otel',
  build(app: App, given: OtelOptions = {}) {
    const options = readSettings(given);
    const exporters = guardExporters(options.exporters ?? {}, (error) => app.report(error));
    const providers = new Providers({ ...options, exporters });
    const context = new AppContext();
    let unregister: (() => void) | undefined;
    const register = (): void => {
      if (options.global) unregister = registerGlobally(providers, context);
    };
    const giveUpGlobals = (): void => {
      unregister?.();
      unregister = undefined;
    };
    try {
      register();
    } catch (error) {
      void providers.close(0);
      throw error;
    }

    const tracer = providers.traces.getTracer(SCOPE);
    const meter = providers.metrics.getMeter(SCOPE);
    app.insertResource(Telemetry, createTelemetry(tracer, context)).insertResource(Meter, meter);

    const lifecycle = new LifecycleSpans(tracer, context, options.nest ?? true);
    // A replacement registers before this plugin's last export has ended.
    app.addUndo({ detach: giveUpGlobals, reattach: register, dispose: () => lifecycle.leave() });
    app.addTracer({
      wrap: providers.exports.traces ? (kind, name, run) => lifecycle.wrap(kind, name, run) : undefined,
      async close() {
        lifecycle.end(app.exitCode);
        await providers.close(options.flushTimeout);
        giveUpGlobals();
        context.disable();
      },
    });
    // In this order, a system's measured time leaves out the making of its span.
    if (providers.exports.traces) app.addTracer(new FrameSpans(tracer, context, options.frameInterval));
    if (providers.exports.metrics) app.addTracer(new FrameMetrics(meter));
    if (options.logs) forwardLogs(app, providers.logs.getLogger(SCOPE), context);
  },
});
