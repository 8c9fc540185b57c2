import { type Diagnostic, isDiagnostic } from '@orrery/diagnostics';

const BROKEN = ['ORRERY_BUS_POSTGRES_UNAVAILABLE', 'ORRERY_BUS_POSTGRES_COMMIT_UNKNOWN'];

const MAX_CAUSES = 5;

/** A query builder such as Drizzle throws an error of its own, with that of the statement as its cause. */
function brokenConnections(error: unknown, depth = 0): Diagnostic[] {
  if (!isDiagnostic(error))
    return error instanceof Error && depth < MAX_CAUSES ? brokenConnections(error.cause, depth + 1) : [];
  if (error.code === 'ORRERY_BUS_SUBSCRIBERS_FAILED')
    return error.related!.flatMap((each) => brokenConnections(each));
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
