import { badRow, type Place } from '../errors.js';

/** The two cells that a comma makes of one number. */
const SPLIT = /^[+\-−]?\d+,\d+(?:\.\d*)?(?:e[+-]?\d+)?$/i;

/**
 * Refuses a row whose cells do not line up with the header, as after an unquoted "0,001". Such a row can still
 * fit, where the header ends in columns that have no heading or that other rows leave empty.
 */
export function checkAlignment(
  records: readonly { readonly place: Place; readonly record: readonly string[] }[],
  { names, delimiter }: { readonly names: readonly string[]; readonly delimiter: string },
  columns: readonly string[],
): void {
  const named = names.findLastIndex(Boolean) + 1;
  const needed = names.findLastIndex((name) => columns.includes(name)) + 1;
  const narrowest = records.reduce((least, { record }) => Math.min(least, record.length), names.length);
  for (const { place, record } of records) {
    const filled = record.findLastIndex(Boolean) + 1;
    if (filled > named)
      throw badRow(place, `has ${filled} cells, but the header names only ${named} columns`);
    if (delimiter !== ',' || !/^[+\-−]?\.?\d/.test(record[needed] ?? '')) continue;
    // A number has reached a further column. A leading zero, or a longer row than others, shows that it was pushed.
    const pairs = record.slice(0, needed).map((cell, index) => `${cell},${record[index + 1]}`);
    const split = pairs.find((pair) => SPLIT.test(pair) && (/,0\d/.test(pair) || record.length > narrowest));
    if (split) throw badRow(place, `has "${split}", which could be either one number or two`);
  }
}
