// Runs an app as a Node process.
import type { App } from '../app.js';
import { internalsOf } from '../copies/internals.js';
import type { Runner } from '../lifecycle/hooks.js';
import { ClosedOutput } from './closed-output.js';
import { ErrorPrinter } from './error-printer.js';
import { listen } from './listen.js';
import { closeLostTerminalsAtExit } from './lost-terminal.js';
import { watchSignals } from './signals.js';

/** How long work that outlived an interrupted app may keep the process alive. */
const LINGER_MS = 1000;

/**
 * Runs an app as the process: SIGINT, SIGTERM and SIGHUP shut it down, errors are rendered to stderr, and
 * `process.exitCode` is set. Resolves to that code, whatever the app does.
 *
 * @example
 * ```ts
 * import { App } from '@orrery/app';
 * import { runMain } from '@orrery/app/node';
 *
 * const app = new App().onShutdown(() => console.log('goodbye'));
 * await runMain(app, () => console.log('hello'));
 * ```
 */
export async function runMain(app: App, main?: Runner): Promise<number> {
  const codeBefore = process.exitCode;
  const output = new ClosedOutput();
  const printer = new ErrorPrinter();
  let interrupted = false;

  const supervision = internalsOf(app).supervise({
    print: (error) => printer.print(error),
    endsQuietly: (error) => output.explains(error),
  });
  closeLostTerminalsAtExit();
  const onUncaught = (error: unknown): void => {
    interrupted = true;
    supervision.fail(error);
  };
  const stopWatchingSignals = watchSignals((code) => {
    interrupted = true;
    app.exit(code);
  });
  const errorListeners = [
    listen(process, 'uncaughtException', onUncaught),
    listen(process, 'unhandledRejection', onUncaught),
    ...[process.stdout, process.stderr].map((stream) =>
      listen(stream, 'error', (error: Error) => {
        output.note(error, stream);
        onUncaught(error);
      }),
    ),
  ];
  const publishExitCode = (): void => {
    if (process.exitCode !== codeBefore) app.exitCode ||= Number(process.exitCode) & 255;
    if (printer.hasPrinted) app.exitCode ||= 1;
    process.exitCode = app.exitCode;
  };

  // Signal listeners keep no process alive, so an app that only waits for a signal would end without shutdown.
  const keepAlive = setInterval(() => {}, 2 ** 30);
  await app.run(main).catch((error) => printer.print(error));
  await printer.flush();
  clearInterval(keepAlive);
  stopWatchingSignals();
  publishExitCode();

  if (output.closed || supervision.leftWorkBehind()) {
    // What still runs may yet write to the closed pipe, or be a `main` that has a code to return.
    const published = app.exitCode;
    process.once('exit', () => {
      if (app.exitCode !== published || (published === 0 && printer.hasPrinted)) publishExitCode();
    });
  } else {
    for (const remove of errorListeners) remove();
    supervision.release();
  }
  if (interrupted || output.closed || supervision.leftWorkBehind())
    setTimeout(() => process.exit(), LINGER_MS).unref();
  return app.exitCode;
}
