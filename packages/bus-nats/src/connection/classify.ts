import { JetStreamApiCodes, JetStreamApiError } from '@nats-io/jetstream';
import { errors } from '@nats-io/transport-node';
import { type Diagnostic, isDiagnostic } from '@orrery/diagnostics';
import { badTls, refused, unavailable } from '../errors.js';
import { isTlsFailure } from './tls.js';

/** The codes of a cluster whose leader, stream or consumer is offline at the moment. */
const OFFLINE = [10008, 10118, 10119];

/** Whether JetStream answered with one of these codes. */
export function hasCode(error: unknown, ...codes: readonly number[]): boolean {
  return error instanceof JetStreamApiError && codes.includes(error.code);
}

/** For `catch`: gives nothing if a stream or a consumer does not exist, and throws any other error again. */
export function ifMissing(error: unknown): undefined {
  if (!hasCode(error, JetStreamApiCodes.StreamNotFound, JetStreamApiCodes.ConsumerNotFound)) throw error;
}

/** Makes a failure to connect or to set up a warning if trying again may help, and else an error. */
export function classify(error: unknown): Diagnostic {
  if (isDiagnostic(error)) return error;
  if (isTlsFailure(error)) return badTls(error);
  return isRefusal(error) ? refused(error) : unavailable(error);
}

function isRefusal(error: unknown): boolean {
  if (error instanceof JetStreamApiError) return !OFFLINE.includes(error.code);
  const { AuthorizationError, InvalidArgumentError, PermissionViolationError } = errors;
  const kinds = [AuthorizationError, InvalidArgumentError, PermissionViolationError];
  const { name, cause } = Object(error) as Error;
  return (
    name === 'JetStreamNotEnabled' || kinds.some((kind) => error instanceof kind || cause instanceof kind)
  );
}
