// A tool that exports once, and then computes without yielding until the file at its argument appears.
import { existsSync } from 'node:fs';
import { App, Telemetry } from '@orrery/app';
import { otelPlugin } from '@orrery/otel';

const app = new App().addPlugins(otelPlugin({ flushTimeout: 600_000 }));
await app.run(async () => {
  await new Promise((resolve) => process.once('message', resolve));
  await app.resource(Telemetry).span('compute', {}, async () => {
    process.send('busy');
    while (!existsSync(process.argv[2])) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  });
});
process.disconnect();
