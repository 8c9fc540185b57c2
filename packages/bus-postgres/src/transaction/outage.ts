// What a lost connection means for the work that was under way.
import { isDiagnostic } from '@orrery/diagnostics';
import type { Database } from '../driver/database.js';
import type { Connection } from '../driver/driver.js';
import { commitUnknown } from '../errors.js';

const MAX_CAUSES = 5;

/** Whether the database could not be reached, or the connection broke. */
export function isUnavailable(error: unknown): boolean {
  return isDiagnostic(error) && error.code === 'ORRERY_BUS_POSTGRES_UNAVAILABLE';
}

/**
 * Marks the error of a transaction that could not begin, if the database was unavailable. A consumer can
 * then tell an outage from a connection that its own subscriber has lost.
 */
export function markOutage(error: unknown): unknown {
  return isUnavailable(error) ? Object.assign(error as Error, { outage: true }) : error;
}

/**
 * Whether `markOutage`, or a transport in the same way, marked this error as no fault of the message. A query builder
 * such as Drizzle throws an error of its own, with the marked one as its cause.
 */
export function isOutage(error: unknown): boolean {
  let link = error;
  for (let depth = 0; depth < MAX_CAUSES && link instanceof Error && !isDiagnostic(link); depth++) {
    if ('outage' in link) break;
    link = link.cause;
  }
  return (link as { outage?: unknown } | undefined)?.outage === true;
}

/** Runs a write that commits by itself. If its answer is lost, it may have committed. */
export async function runAlone<T>(
  database: Database,
  write: (connection: Connection) => Promise<T>,
): Promise<T> {
  const connection = await database.connect();
  try {
    return await write(connection);
  } catch (error) {
    throw isUnavailable(error) ? commitUnknown(error) : error;
  } finally {
    connection.release();
  }
}
