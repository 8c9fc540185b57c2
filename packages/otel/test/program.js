import { App, Logger } from '@orrery/app';
import { runMain } from '@orrery/app/node';
import { otelPlugin } from '@orrery/otel';

// The flush may take longer than the app allows its own shutdown, and must not fail it.
const app = new App({ shutdownTimeout: 500 });
app.addPlugins(otelPlugin({ logs: true, flushTimeout: Number(process.argv[2]) }));
await runMain(app, () => {
  app.update(0);
  app.resource(Logger).info('working');
  console.log('result');
});
