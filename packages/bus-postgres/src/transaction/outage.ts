import { isDiagnostic } from '@orrery/diagnostics';

/**
 * Marks the error of a transaction that could not begin, if the database was unavailable. A consumer can
 * then tell an outage from a connection that its own subscriber has lost.
 */
export function markOutage(error: unknown): unknown {
  const down = isDiagnostic(error) && error.code === 'ORRERY_BUS_POSTGRES_UNAVAILABLE';
  return down ? Object.assign(error, { outage: true }) : error;
}
