import type { App } from '../app.js';
import { checkApp } from '../check.js';
import type { Runner } from './hooks.js';

const SIGNALS = { SIGINT: 130, SIGTERM: 143 } as const;

/** `npm run` passes on a signal that the terminal has already sent to the whole process group. */
const DUPLICATE_MS = 500;

/** How long work that outlived an interrupted app may keep the process alive. */
const LINGER_MS = 1000;

/**
 * Runs an app as the process: SIGINT and SIGTERM shut it down, errors are rendered to stderr, and
 * `process.exitCode` is set. Resolves to that code, whatever the app does.
 */
export async function runMain(app: App, main?: Runner): Promise<number> {
  checkApp(app);
  const { failures, lifecycle } = app;
  const codeBefore = process.exitCode;
  let printed = Promise.resolve();
  let failed = false;
  let interrupted = false;
  let duplicateTimer: NodeJS.Timeout | undefined;
  let impatient = false;

  const print = (error: unknown): void => {
    failed = true;
    printed = printed.then(() => show(error));
  };
  const onSignal = (name: keyof typeof SIGNALS): void => {
    if (impatient) process.exit(SIGNALS[name]);
    // The immediate lets a duplicate that waited behind a busy shutdown hook be read, and ignored, first.
    duplicateTimer ??= setTimeout(setImmediate, DUPLICATE_MS, () => {
      impatient = true;
    });
    interrupted = true;
    app.exit(SIGNALS[name]);
  };
  const onUncaught = (error: unknown): void => {
    interrupted = true;
    lifecycle.fail(error);
  };
  const onStreamError = (error: NodeJS.ErrnoException): void => {
    interrupted = true;
    if (error.code === 'EPIPE') app.exit();
    else lifecycle.fail(error);
  };
  const listeners: Parameters<typeof listen>[] = [
    [process, 'SIGINT', onSignal],
    [process, 'SIGTERM', onSignal],
    [process, 'uncaughtException', onUncaught],
    [process, 'unhandledRejection', onUncaught],
    [process.stdout, 'error', onStreamError],
    [process.stderr, 'error', onStreamError],
  ];

  const { fallback } = failures;
  failures.fallback = print;
  const removals = listeners.map((listener) => listen(...listener));
  // Signal listeners keep no process alive, so an app that only waits for a signal would end without shutdown.
  const keepAlive = setInterval(() => {}, 2 ** 30);
  await app.run(main).catch(print);
  await flushed(process.stdout);
  await printed;
  await flushed(process.stderr);
  // A rejection or a broken pipe from the app's last turn is raised in the next.
  await new Promise((resolve) => setImmediate(resolve));
  await printed;
  clearInterval(keepAlive);
  clearTimeout(duplicateTimer);
  for (const remove of removals) remove();
  failures.fallback = fallback;

  if (process.exitCode !== codeBefore) app.exitCode ||= Number(process.exitCode) & 255;
  if (failed) app.exitCode ||= 1;
  process.exitCode = app.exitCode;
  if (interrupted || lifecycle.abandoned) setTimeout(() => process.exit(), LINGER_MS).unref();
  return app.exitCode;
}

function listen(source: NodeJS.EventEmitter, name: string, listener: (value: never) => void): () => void {
  source.on(name, listener as () => void);
  return () => source.off(name, listener as () => void);
}

async function flushed(stream: NodeJS.WriteStream): Promise<void> {
  if (stream.writableLength) await new Promise((resolve) => stream.write('', resolve));
}

async function show(error: unknown): Promise<void> {
  try {
    const { render } = await import('@orrery/diagnostics/render');
    process.stderr.write(`${render(error)}\n`);
  } catch {
    // The renderer could not be loaded, as when file descriptors have run out.
    console.error(error);
  }
}
