import { createServer } from 'node:http';
import { onTestFinished, vi } from 'vitest';

const plain = (list = []) => Object.fromEntries(list.map(({ key, value }) => [key, Object.values(value)[0]]));

/**
 * Starts an OTLP/HTTP receiver on loopback for this test, and points the `OTEL_*` variables at it alone.
 * `answer` decides what it does with a request.
 */
export async function startCollector(answer = (response) => response.end()) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    requests.push({ path: request.url, headers: request.headers, body });
    answer(response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());

  for (const name of Object.keys(process.env)) if (name.startsWith('OTEL_')) vi.stubEnv(name, undefined);
  vi.stubEnv('OTEL_EXPORTER_OTLP_ENDPOINT', `http://127.0.0.1:${server.address().port}`);
  vi.stubEnv('OTEL_EXPORTER_OTLP_PROTOCOL', 'http/json');
  onTestFinished(async () => {
    vi.unstubAllEnvs();
    await close();
  });

  const received = (path, group, field) =>
    requests
      .filter((request) => request.path === path)
      .flatMap(({ body }) => JSON.parse(body)[`resource${group}`])
      .flatMap((batch) =>
        batch[`scope${group}`]
          .flatMap((scope) => scope[field])
          .map((item) => ({
            ...item,
            attributes: plain(item.attributes),
            resource: plain(batch.resource.attributes),
          })),
      );
  const spans = () => received('/v1/traces', 'Spans', 'spans');

  return {
    requests,
    close,
    closeConnections: () => server.closeAllConnections(),
    spans,
    span: (name) => spans().find((span) => span.name === name),
    /** Each span as the names that lead to it from its root. */
    paths() {
      const byId = new Map(spans().map((span) => [span.spanId, span]));
      const path = ({ name, parentSpanId }) =>
        parentSpanId ? `${path(byId.get(parentSpanId))} > ${name}` : name;
      return [...byId.values()].map(path).sort();
    },
    exception: (span) => plain(span.events[0].attributes),
    /** The points of a metric, from the last export. */
    points(name) {
      const metric = received('/v1/metrics', 'Metrics', 'metrics').findLast((item) => item.name === name);
      return (metric.sum ?? metric.histogram).dataPoints.map((point) => ({
        ...point,
        attributes: plain(point.attributes),
      }));
    },
    logs: () => received('/v1/logs', 'Logs', 'logRecords'),
  };
}
