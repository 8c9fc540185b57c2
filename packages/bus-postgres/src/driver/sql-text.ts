// Values inside the text of a statement, for scripts, which take no parameters.

/** A string as an SQL literal. It reads the same whatever `standard_conforming_strings` and `backslash_quote` are. */
export function literal(text: string): string {
  return `E'${text.replaceAll('\\', '\\\\').replaceAll("'", "''")}'`;
}

/** Strings as an SQL array. */
export function textArray(texts: Iterable<string>): string {
  return `ARRAY[${Array.from(texts, literal).join(', ')}]::text[]`;
}

/** Objects as a table. `columns` declares the names and types of their properties. */
export function recordSet(records: readonly object[], columns: string): string {
  return `(SELECT * FROM json_to_recordset(${literal(JSON.stringify(records))}) AS (${columns}))`;
}

/** Writes each character outside ASCII as JSON would escape it, so that every encoding can hold the text. */
export function toAscii(text: string): string {
  return text.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A time or an interval as whole milliseconds. Text keeps the session's settings and parsers from changing it. */
export function milliseconds(expression: string): string {
  return `ceil(extract(epoch FROM ${expression}) * 1000)::bigint::text`;
}
