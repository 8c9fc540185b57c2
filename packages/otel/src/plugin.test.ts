import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { metrics, trace } from '@opentelemetry/api';
import { App, Telemetry } from '@orrery/app';
import { otelPlugin } from '@orrery/otel';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { startCollector } from '../test/collector.js';

const appWith = (options) => new App().addPlugins(otelPlugin(options));

describe('settings', () => {
  it('come from the standard variables, and protobuf is the default', async () => {
    const collector = await startCollector();
    vi.stubEnv('OTEL_EXPORTER_OTLP_PROTOCOL', undefined);
    vi.stubEnv('OTEL_EXPORTER_OTLP_HEADERS', 'x-team=blue');
    vi.stubEnv('OTEL_SERVICE_NAME', 'from-environment');
    vi.stubEnv('OTEL_METRICS_EXPORTER', 'none');
    await appWith().run();
    expect(collector.requests).toMatchObject([
      { path: '/v1/traces', headers: { 'content-type': 'application/x-protobuf', 'x-team': 'blue' } },
    ]);
    expect(collector.requests[0].body.includes('from-environment')).toBe(true);
  });

  it('take the service name from the option first', async () => {
    const collector = await startCollector();
    vi.stubEnv('OTEL_SERVICE_NAME', 'from-environment');
    vi.stubEnv('OTEL_RESOURCE_ATTRIBUTES', 'region=north');
    await appWith({ serviceName: 'shop' }).run();
    expect(collector.span('run').resource).toMatchObject({ 'service.name': 'shop', region: 'north' });
  });

  it.each([
    ['OTEL_SDK_DISABLED', 'true', []],
    ['OTEL_TRACES_SAMPLER', 'always_off', ['/v1/metrics']],
  ])('%s=%s holds spans back, and their work still runs', async (name, value, paths) => {
    const collector = await startCollector();
    vi.stubEnv(name, value);
    const code = await appWith().run((app) => {
      app.update(0);
      return app.resource(Telemetry).span('work', {}, async () => 7);
    });
    expect([code, collector.requests.map(({ path }) => path)]).toEqual([7, paths]);
  });

  it.each([
    ['OTEL_EXPORTER_OTLP_TRACES_ENDPOINT', 'not a url'],
    ['OTEL_EXPORTER_OTLP_PROTOCOL', 'grpc'],
    ['OTEL_METRICS_EXPORTER', 'prometheus'],
    ['OTEL_METRIC_EXPORT_INTERVAL', 'soon'],
    ['OTEL_EXPORTER_OTLP_CERTIFICATE', 'missing.pem'],
  ])('refuse %s=%s', async (name, value) => {
    await startCollector();
    vi.stubEnv(name, value);
    expect(appWith).toThrow(`${name} must be`);
  });

  it.each([
    { serviceName: '' },
    { frameInterval: Number.NaN },
    { flushTimeout: Infinity },
    { logs: Promise.resolve(false) },
  ])('refuse %o', async (options) => {
    await startCollector();
    expect(() => appWith(options)).toThrow(`The option "${Object.keys(options)}" must be`);
  });

  it('take a time as digits, and null for an exporter that is left out', async () => {
    const collector = await startCollector();
    await appWith({ flushTimeout: '2000', exporters: { traces: null } }).run();
    expect(collector.spans().length).toBeGreaterThan(0);
  });

  it('refuse a misspelt exporter', async () => {
    await startCollector();
    expect(() => appWith({ exporters: { trace: {} } })).toThrow(
      'There is no option "trace" of the exporters.',
    );
  });
});

describe("an exporter of the caller's", () => {
  it('has the rejection of an async export reported', async () => {
    await startCollector();
    const [error, errors] = [new Error('no'), []];
    const traces = { export: () => Promise.reject(error), async shutdown() {} };
    await appWith({ exporters: { traces } })
      .onError((failure) => errors.push(failure))
      .run();
    expect(errors).toEqual([error]);
  });

  it('is shut down once, after its last export, though it serves two signals', async () => {
    await startCollector();
    class Exporter {
      #calls = [];
      export(_, done) {
        this.#calls.push('export');
        done({ code: 0 });
      }
      async forceFlush() {
        return this.#calls.length;
      }
      async shutdown() {
        this.#calls.push('shutdown');
      }
      get calls() {
        return this.#calls;
      }
    }
    const exporter = new Exporter();
    await appWith({ exporters: { traces: exporter, metrics: exporter } }).run((app) => app.update(0));
    expect(exporter.calls).toEqual(['export', 'export', 'shutdown']);
  });
});

describe('the global API', () => {
  it("is left alone, and two apps never see each other's spans", async () => {
    const collector = await startCollector();
    const other = appWith({ serviceName: 'other' });
    await appWith({ serviceName: 'one' }).run(async () => {
      trace.getTracer('library').startSpan('library').end();
      await other.resource(Telemetry).span('foreign', {}, async () => {});
    });
    await other.stop();
    expect(collector.span('library')).toBeUndefined();
    expect(collector.paths()).toContain('foreign');
    expect(collector.span('foreign').resource['service.name']).toBe('other');
  });

  it('serves one app at a time on request', async () => {
    const collector = await startCollector();
    const library = () => {
      trace.getTracer('library').startSpan('library').end();
      metrics.getMeter('library').createCounter('calls').add(2);
    };
    const first = appWith({ global: true });
    expect(() => appWith({ global: true })).toThrow('already registered');
    await first.run(library);
    await appWith({ global: true }).run(library);
    expect(collector.paths().filter((path) => path.endsWith('hook main > library'))).toHaveLength(2);
    expect(collector.points('calls')[0].asDouble).toBe(2);
  });
});

describe('a process', () => {
  // Only the plugin's own ways of giving up can end these runs within the test's time.
  const FOR_EVER = '600000';
  async function run(flushTimeout) {
    const program = fileURLToPath(new URL('../test/program.js', import.meta.url));
    const env = { ...process.env, ORRERY_LOG: 'info', OTEL_EXPORTER_OTLP_TIMEOUT: FOR_EVER };
    return promisify(execFile)(process.execPath, [program, flushTimeout], { env, timeout: 25_000 });
  }
  const usual = { stdout: 'result\n', stderr: 'INFO  working\n' };

  it('exports all three signals before it exits', async () => {
    const collector = await startCollector();
    expect(await run(FOR_EVER)).toEqual(usual);
    expect(collector.requests.map(({ path }) => path).sort()).toEqual([
      '/v1/logs',
      '/v1/metrics',
      '/v1/traces',
    ]);
  });

  it.each([
    ['idle', (response) => response.end(), 200],
    ['idle for a moment', (response) => response.end(), 0],
    ['still in use', (response, isBusy) => isBusy && response.end(), 0],
  ])('exports all, though a connection that was %s is closed while it computes', async (_, answer, wait) => {
    let isBusy = false;
    const collector = await startCollector((response) => answer(response, isBusy));
    const folder = mkdtempSync(join(tmpdir(), 'orrery-otel-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const env = { ...process.env, OTEL_METRICS_EXPORTER: 'none', OTEL_BSP_SCHEDULE_DELAY: '10' };
    const child = fork(new URL('../test/busy-program.js', import.meta.url), [join(folder, 'done')], { env });
    await vi.waitFor(() => expect(collector.span('phase analyze')).toBeDefined(), {
      timeout: 30_000,
      interval: 5,
    });
    child.send('go');
    await once(child, 'message');
    isBusy = true;
    collector.requests.length = 0;
    collector.closeConnections();
    await delay(wait);
    writeFileSync(join(folder, 'done'), '');
    await once(child, 'exit');
    const unanswered = answer.length > 1 ? ['phase analyze'] : [];
    expect(collector.spans().map(({ name }) => name)).toEqual(
      expect.arrayContaining([...unanswered, 'compute', 'run']),
    );
  });

  it('ends as usual when the collector is gone', async () => {
    await (await startCollector()).close();
    expect(await run(FOR_EVER)).toEqual(usual);
  });

  it('ends as usual when the collector hangs', async () => {
    await startCollector(() => {});
    expect(await run('1000')).toEqual(usual);
  });

  it('ends as usual when the collector asks for a retry and then hangs', async () => {
    const collector = await startCollector((response) => {
      if (collector.requests.length <= 3) response.writeHead(503).end();
    });
    expect(await run('400')).toEqual(usual);
  });

  it.each([
    ['refuses the data', (response) => response.writeHead(500).end()],
    ['drops the connection', (response) => response.destroy()],
  ])('ends as usual, without a retry, when the collector %s', async (_, answer) => {
    const collector = await startCollector(answer);
    expect(await run(FOR_EVER)).toEqual(usual);
    expect(collector.requests).toHaveLength(3);
  });
});
