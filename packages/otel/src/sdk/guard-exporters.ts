import { type ExportResult, ExportResultCode } from '@opentelemetry/core';
import { onRejection } from '@orrery/diagnostics/checks';
import type { OtelOptions } from '../options.js';

type Exporters = NonNullable<OtelOptions['exporters']>;

interface Exporter {
  export(items: never, done: (result: ExportResult) => void): unknown;
  shutdown(): unknown;
}

/**
 * Wraps the caller's exporters. The SDK ignores what `export` returns, so the rejection of an async one would end the
 * process; here it is reported. One object that serves several signals is shut down once, after the last of them.
 */
export function guardExporters(exporters: Exporters, report: (error: unknown) => void): Exporters {
  const given = Object.entries(exporters).filter(([, exporter]) => Boolean(exporter));
  const stillInUse = new Map<string, Exporter>(given);

  function guard(signal: string, exporter: Exporter): Exporter {
    const replaced: Exporter = {
      export(items, done) {
        const fail = (error: unknown): void => {
          report(error);
          done({ code: ExportResultCode.FAILED, error: error as Error });
        };
        try {
          onRejection(exporter.export(items, done), fail);
        } catch (error) {
          fail(error);
        }
      },
      async shutdown() {
        stillInUse.delete(signal);
        if (![...stillInUse.values()].includes(exporter)) await exporter.shutdown();
      },
    };
    // The SDK looks for optional methods, and calls them with a `this` that must reach private fields.
    return new Proxy(replaced, {
      get(_, name) {
        const member = Reflect.get(Object.hasOwn(replaced, name) ? replaced : exporter, name);
        return typeof member === 'function' ? member.bind(exporter) : member;
      },
    });
  }

  return Object.fromEntries(given.map(([signal, exporter]) => [signal, guard(signal, exporter)]));
}
