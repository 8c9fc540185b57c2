import type { Database } from '../driver/database.js';
import type { Connection } from '../driver/driver.js';
import { milliseconds } from '../driver/sql-text.js';
import type { Settings } from '../options.js';

/** How a transaction begins. */
export interface Beginning {
  readonly isolation: Settings['isolation'];
  /** After how many milliseconds without a sign of life the server ends it, and frees its locks. */
  readonly idleLimit: number;
}

/** What the server said about a transaction that has begun. */
export interface Begun {
  readonly isReadOnly: boolean;
  /** Whether the database or the account limits how long a statement takes. */
  readonly hasTimeout: boolean;
}

interface Row {
  readonly pid: number;
  readonly read_only: string;
  readonly timeout: string;
  readonly own_idle_limit: string;
}

const IDLE = 'idle_in_transaction_session_timeout';

/** Begins a transaction that lasts while this process lives, and ends soon after it freezes or is cut off. */
export async function begin(database: Database, connection: Connection, how: Beginning): Promise<Begun> {
  const { isolation, idleLimit } = how;
  if (!database.isServer) {
    await connection.script(`BEGIN ISOLATION LEVEL ${isolation}`);
    return { isReadOnly: false, hasTimeout: false };
  }
  const { rows } = await connection.script<Row>(
    `BEGIN ISOLATION LEVEL ${isolation};
     SELECT pg_backend_pid() AS pid, current_setting('transaction_read_only') AS read_only,
       current_setting('statement_timeout') AS timeout, ${milliseconds('own')} AS own_idle_limit,
       set_config('tcp_user_timeout', '${idleLimit}', true),
       CASE WHEN own NOT BETWEEN '1 ms' AND '${idleLimit} ms' THEN set_config('${IDLE}', '${idleLimit}', true) END
     FROM (SELECT current_setting('${IDLE}')::interval AS own OFFSET 0) AS settings`,
    database.settings.deadlines.statement,
  );
  const row = rows[0]!;
  connection.pid = Number(row.pid);
  // The database's own limit is there to end handlers that hang, so heartbeats do not go past it.
  const ownLimit = Number(row.own_idle_limit) || Infinity;
  if (ownLimit > idleLimit) connection.sendHeartbeats?.(idleLimit / 4, ownLimit - idleLimit * 0.75);
  return { isReadOnly: row.read_only === 'on', hasTimeout: row.timeout !== '0' };
}
