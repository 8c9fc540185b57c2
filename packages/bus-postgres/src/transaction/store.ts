import type { DelayChanges, Store } from '@orrery/bus';
import { Scheduler } from '@orrery/bus/scheduler';
import type { Database } from '../driver/database.js';
import { holdInbox } from '../outbox/prune.js';
import { Fences } from './fences.js';
import { markOutage } from './outage.js';
import { Session } from './session.js';

/** The payload of the notification that a delayed message will soon be due. */
export const DUE_SOON = 'due';
/** Polling at the default interval finds a message that is due later than this in time. */
const SOON = 5000;

/** The milliseconds until the first of the added messages is due. */
function firstDue(delays: DelayChanges | undefined): number {
  const now = Date.now();
  const waits = delays?.added.map(({ due }) => (typeof due === 'number' ? due : due.getTime() - now)) ?? [];
  return waits.reduce((a, b) => Math.min(a, b), Infinity);
}

/** Gives each unit of work a session. */
export class PostgresStore implements Store {
  readonly features: Store['features'];
  readonly sessions = new Set<Session>();
  readonly fences = new Fences();
  /** Wakes this process's relay, if it runs one, after a commit that added messages. */
  onAppend: (() => void) | undefined;
  /** Tells this process, if it moves due messages, in how many milliseconds a new one will be. */
  onDelay: ((wait: number) => void) | undefined;
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
    this.features = {
      delays: true,
      independent: true,
      scheduler: new Scheduler(),
      get connections(): number {
        return database.size;
      },
    };
  }

  async begin(signal: AbortSignal): Promise<Session> {
    try {
      const session = new Session(this, this.#database, await this.#database.connect(signal));
      this.sessions.add(session);
      return session;
    } catch (error) {
      throw markOutage(error);
    }
  }

  keepInbox(holder: string, since: Date): Promise<void> {
    return holdInbox(this.#database, holder, since);
  }

  /** NOTIFY makes commits across the whole server take turns, so only a process that cannot act itself sends it. */
  notifications(appended: boolean, delays: DelayChanges | undefined): string {
    const { schema } = this.#database;
    const ofMessages = appended && !this.onAppend ? `NOTIFY ${schema}; ` : '';
    return !this.onDelay && firstDue(delays) < SOON
      ? `${ofMessages}NOTIFY ${schema}, '${DUE_SOON}'; `
      : ofMessages;
  }

  /** Hears what a unit of work has committed. */
  committed(appended: boolean, delays: DelayChanges | undefined): void {
    if (appended) this.onAppend?.();
    if (delays) this.onDelay?.(firstDue(delays));
  }
}
