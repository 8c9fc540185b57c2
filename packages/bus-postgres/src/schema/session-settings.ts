import type { Connection } from '../driver/driver.js';

/** `pg_settings` lists neither. Setting the first resets the second, and both decide what else may be set. */
const IDENTITY = ['session_authorization', 'role'];
/** Nor does it list custom settings, so any dotted name that a script may be setting is taken for one. */
const CUSTOM = /\b(?:(?:RE)?SET\s+(?:SESSION\s+|LOCAL\s+)?|set_config\s*\(\s*')([\w$"]+(?:\.[\w$"]+)+)/gi;

/** On PGlite, the setting `session_authorization` begins empty, and cannot be set to that. */
const VALUE = `CASE name WHEN 'session_authorization' THEN session_user::text ELSE current_setting(name, true) END`;

type Values = Map<string, string | null>;

/** The named settings, and all that were set in this session rather than by the server or the URL. */
async function read(connection: Connection, names: readonly string[]): Promise<Values> {
  const { rows } = await connection.query<{ name: string; value: string | null }>(
    `SELECT name, ${VALUE} AS value FROM (
       SELECT unnest($1::text[]) AS name UNION SELECT name FROM pg_settings WHERE source = 'session'
     ) AS settings`,
    [names],
  );
  return new Map(rows.map(({ name, value }) => [name, value]));
}

/**
 * Notes the session's settings before a script runs, and gives a function that puts them back.
 * RESET ALL would also drop those that the owner of a pool or a PGlite has made.
 */
export async function saveSettings(connection: Connection, script: string): Promise<() => Promise<void>> {
  const custom = Array.from(script.matchAll(CUSTOM), ([, name]) => name!.replaceAll('"', ''));
  const saved = await read(connection, [...IDENTITY, ...custom]);
  // A null resets the setting to what the session began with.
  const restore = (name: string): Promise<unknown> =>
    connection.query(
      `SELECT set_config(name, $2, false) FROM (SELECT $1::text AS name) AS setting
       WHERE ${VALUE} IS DISTINCT FROM $2`,
      [name, saved.get(name) ?? null],
    );
  return async () => {
    for (const name of IDENTITY) await restore(name);
    for (const [name, value] of await read(connection, [...saved.keys()])) {
      if (value !== saved.get(name)) await restore(name);
    }
  };
}
