import { badPort } from './errors.js';

/** What the environment asks of the service. */
export interface Settings {
  readonly port: number;
  readonly dataDir: string | undefined;
  readonly databaseUrl: string | undefined;
  readonly natsUrl: string | undefined;
}

/** An empty variable counts as one that is not set. */
export function readSettings(env: NodeJS.ProcessEnv): Settings {
  const port = env.PORT || '3000';
  if (!/^\d+$/.test(port) || Number(port) > 65_535) throw badPort(port);
  return {
    port: Number(port),
    dataDir: env.DATA_DIR || undefined,
    databaseUrl: env.DATABASE_URL || undefined,
    natsUrl: env.NATS_URL || undefined,
  };
}
