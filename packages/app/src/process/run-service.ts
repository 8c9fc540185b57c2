import type { App } from '../app.js';
import { checkApp } from '../copies/internals.js';
import type { Runner } from '../lifecycle/hooks.js';
import { runMain } from './run-main.js';

/**
 * Like `runMain`, but the app stays up when its work is done: until a signal, `app.exit()`, `app.stop()` or a failure.
 *
 * @example
 * ```ts
 * import { createServer } from 'node:http';
 * import { App } from '@orrery/app';
 * import { runService } from '@orrery/app/node';
 *
 * const server = createServer((_, response) => response.end('hello'));
 * const app = new App().onStartup(() => server.listen(0, '127.0.0.1')).onShutdown(() => server.close());
 * setTimeout(() => app.exit(), 100); // In place of Ctrl-C.
 * await runService(app);
 * ```
 */
export async function runService(app: App, main?: Runner): Promise<number> {
  checkApp(app);
  app.onExecute((_, signal) => aborted(signal), { name: 'stay up' });
  return runMain(app, main);
}

function aborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener('abort', () => resolve(), { once: true });
  });
}
