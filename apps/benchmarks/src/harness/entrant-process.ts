import { type ChildProcess, fork } from 'node:child_process';
import { createRequire } from 'node:module';
import type { Effort } from './prepare.js';

/** What the parent asks of an entrant's process. */
export type Request =
  { type: 'prepare'; case: string; label: string; effort: Effort; address: string } | { type: 'measure' };

/** The answer to one request. */
export type Reply = { value: number } | { error: string };

const REPLY_DEADLINE_MS = 180_000;
const EXIT_DEADLINE_MS = 5_000;

/** The process of one entrant. It is idle between requests. */
export class EntrantProcess {
  readonly #child: ChildProcess;
  readonly #ended: Promise<string>;

  constructor() {
    this.#child = fork(createRequire(import.meta.url).resolve('#child'), {
      execArgv: [...process.execArgv, '--expose-gc', '--max-old-space-size=4096'],
      // Several peers drop their development checks in production.
      env: { ...process.env, NODE_ENV: 'production' },
      // Whatever a library prints must stay out of the report.
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    this.#ended = new Promise((resolve) => {
      this.#child.on('exit', (code, signal) =>
        resolve(`The process ended with ${signal ?? `code ${code}`}.`),
      );
      this.#child.on('error', (error) => resolve(error.message));
    });
  }

  /** Rejects if the entrant fails, dies or hangs. */
  async ask(request: Request): Promise<number> {
    const reply = await this.#within(
      REPLY_DEADLINE_MS,
      Promise.race([
        new Promise<Reply>((resolve) => this.#child.once('message', resolve).send(request)),
        this.#ended.then((error) => ({ error })),
      ]),
    );
    if ('error' in reply) throw new Error(reply.error);
    return reply.value;
  }

  async end(): Promise<void> {
    if (this.#child.connected) this.#child.disconnect();
    await this.#within(EXIT_DEADLINE_MS, this.#ended);
  }

  #within<T>(deadline: number, outcome: Promise<T>): Promise<T> {
    const timer = setTimeout(() => this.#child.kill('SIGKILL'), deadline);
    return outcome.finally(() => clearTimeout(timer));
  }
}
