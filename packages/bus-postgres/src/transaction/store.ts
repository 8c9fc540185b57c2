import type { Store } from '@orrery/bus';
import type { Database } from '../driver/database.js';
import { markOutage } from './outage.js';
import { Session } from './session.js';

/** Gives each unit of work a session. */
export class PostgresStore implements Store {
  readonly schema: string;
  readonly isolation: string;
  readonly sessions = new Set<Session>();
  /** Wakes this process's relay, if it runs one, after a commit that added messages. */
  onAppend: (() => void) | undefined;
  readonly #database: Database;

  constructor(database: Database) {
    this.schema = database.schema;
    this.isolation = database.settings.isolation;
    this.#database = database;
  }

  async begin(signal: AbortSignal): Promise<Session> {
    try {
      const driver = await this.#database.open();
      const session = new Session(this, driver, await this.#database.connect(signal));
      this.sessions.add(session);
      return session;
    } catch (error) {
      throw markOutage(error);
    }
  }

  /** NOTIFY makes commits across the whole server take turns, so only a process with no relay sends it. */
  notifyStatement(): string {
    return this.onAppend ? '' : `NOTIFY ${this.schema}; `;
  }
}
