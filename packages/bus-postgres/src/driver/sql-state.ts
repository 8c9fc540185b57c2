interface ServerError {
  readonly severity?: unknown;
  readonly code?: unknown;
  readonly routine?: unknown;
  readonly message?: unknown;
}

/** The SQLSTATE of an error that the server or a pooler sent. */
export function sqlStateOf(error: unknown): string | undefined {
  const { severity, code } = Object(error) as ServerError;
  return severity !== undefined && /^[\dA-Z]{5}$/.test(String(code)) ? String(code) : undefined;
}

/** PgBouncer gives all its own errors 08P01. The server's 08P01, as for a missing value, names a routine. */
function isFromPooler(error: unknown): boolean {
  return sqlStateOf(error) === '08P01' && (error as ServerError).routine === undefined;
}

/** Whether the session is ending. Its `severity` alone would tell, but may be translated. */
export function isFatal(error: unknown): boolean {
  const state = sqlStateOf(error);
  if (state === undefined) return false;
  const { severity } = error as ServerError;
  return (
    severity === 'FATAL' || severity === 'PANIC' || /^(080|57P|25P0[34])/.test(state) || isFromPooler(error)
  );
}

/** Whether the server refused a statement and the session lives on. 40003 says that the outcome is unknown. */
export function isRefusal(error: unknown): boolean {
  return ![undefined, '40003'].includes(sqlStateOf(error)) && !isFatal(error);
}

/** Whether a write was refused because the session is read-only. */
export function isReadOnly(error: unknown): boolean {
  return sqlStateOf(error) === '25006';
}

/** Whether a connection was refused because the server, the account or the pooler allows no more. */
export function isOverLimit(error: unknown): boolean {
  if (sqlStateOf(error) === '53300') return true;
  return (
    isFromPooler(error) &&
    /no more connections|connections exceeded/.test(String((error as ServerError).message))
  );
}
