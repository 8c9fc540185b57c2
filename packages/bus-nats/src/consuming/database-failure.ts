import { type Diagnostic, isDiagnostic } from '@orrery/diagnostics';

const BROKEN = ['ORRERY_BUS_POSTGRES_UNAVAILABLE', 'ORRERY_BUS_POSTGRES_COMMIT_UNKNOWN'];

function brokenConnections(error: unknown): Diagnostic[] {
  if (!isDiagnostic(error)) return [];
  if (error.code === 'ORRERY_BUS_SUBSCRIBERS_FAILED') return error.related!.flatMap(brokenConnections);
  return BROKEN.includes(error.code) ? [error] : [];
}

/** Whether a transaction could not even begin, which is no fault of the message. */
export function isOutage(error: unknown): boolean {
  return brokenConnections(error).some((broken) => 'outage' in broken && broken.outage === true);
}

/** Whether a connection broke: through an outage, or through the subscriber, as by idling in its transaction. */
export function isDisconnection(error: unknown): boolean {
  return brokenConnections(error).length > 0;
}
