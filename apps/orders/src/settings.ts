import { badDuration, badPort } from './errors.js';

/** What the environment asks of the service. Times are in milliseconds. */
export interface Settings {
  readonly port: number;
  readonly dataDir: string | undefined;
  readonly databaseUrl: string | undefined;
  readonly natsUrl: string | undefined;
  /** How long an order may stay unpaid before a reminder. */
  readonly reminderDelay: number;
  readonly stocktakeCron: string;
  /** How long the messages of a dead process wait for another. A delivery takes far less. */
  readonly takeover: number;
}

/** An empty variable counts as one that is not set. */
export function readSettings(env: NodeJS.ProcessEnv): Settings {
  const port = env.PORT || '3000';
  if (!/^\d+$/.test(port) || Number(port) > 65_535) throw badPort(port);
  const readDuration = (variable: string, fallback: string): number => {
    const text = env[variable] || fallback;
    if (!/^\d{1,9}$/.test(text)) throw badDuration(variable, text);
    return Number(text);
  };
  return {
    port: Number(port),
    dataDir: env.DATA_DIR || undefined,
    databaseUrl: env.DATABASE_URL || undefined,
    natsUrl: env.NATS_URL || undefined,
    reminderDelay: readDuration('REMINDER_MS', '60000'),
    stocktakeCron: env.STOCKTAKE_CRON || '0 3 * * *',
    takeover: readDuration('TAKEOVER_MS', '3000'),
  };
}
