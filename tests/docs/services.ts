import type { Browser } from 'playwright-core';
import { findProgram } from '../../scripts/workspace/programs.js';
import type { Need } from './examples.js';

/** Whether this machine has what an example needs. PostgreSQL comes from npm, so it always does. */
export function canServe(needs: readonly Need[]): boolean {
  return needs.every(
    (need) => need === 'postgres' || findProgram(need === 'nats' ? 'nats-server' : 'chromium'),
  );
}

/** The servers and the browser that examples ask for. None is loaded or started before that. */
export class Services {
  #browser: Promise<Browser> | undefined;

  browser(): Promise<Browser> {
    this.#browser ??= import('../support/chromium.js').then(({ launchChromium }) => launchChromium());
    return this.#browser;
  }

  /** Calls `use` with the addresses of empty servers. */
  async using<T>(
    needs: readonly Need[],
    use: (env: Record<string, string | undefined>) => Promise<T>,
  ): Promise<T> {
    let postgres: { url: string; stop(): Promise<void> } | undefined;
    let nats: typeof postgres;
    try {
      if (needs.includes('postgres'))
        postgres = await (await import('../support/postgres.js')).startPostgres();
      if (needs.includes('nats')) nats = await (await import('../support/nats.js')).startNats();
      // An address in the developer's own environment never reaches an example.
      return await use({ DATABASE_URL: postgres?.url, NATS_URL: nats?.url });
    } finally {
      await Promise.all([postgres?.stop(), nats?.stop()]);
    }
  }

  async close(): Promise<void> {
    await (await this.#browser)?.close();
  }
}
