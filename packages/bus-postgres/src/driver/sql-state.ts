/** The SQLSTATE of an error that the server sent. */
function sqlStateOf(error: unknown): string | undefined {
  const { severity, code } = Object(error) as { severity?: unknown; code?: unknown };
  return severity !== undefined && /^[\dA-Z]{5}$/.test(String(code)) ? String(code) : undefined;
}

/** Whether the server is ending the session. Its `severity` would tell, but may be translated. */
export function isFatal(error: unknown): boolean {
  return /^(080|57P|25P0[34])/.test(sqlStateOf(error) ?? '');
}

/** Whether the server refused a statement and the session lives on. */
export function isRefusal(error: unknown): boolean {
  return sqlStateOf(error) !== undefined && !isFatal(error);
}
