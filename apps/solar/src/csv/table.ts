import type { Source } from '@orrery/diagnostics';
import { type Options, parse } from 'csv-parse/sync';
import { badHeader, badRow, type Place } from '../errors.js';

/** A row with its wanted cells, by column. */
export interface Row<Column extends string> {
  readonly place: Place;
  readonly cells: Readonly<Record<Column, string>>;
}

const DELIMITERS = [',', ';', '\t', '|'];

/** How many lines that are not blank may stand above the header. */
const MAX_TITLE_LINES = 50;

/** A comment, or the fence that is left when a table is copied out of Markdown. */
const REMARK = /^(#|```)/;

const LENIENT: Options = { relax_column_count: true, relax_quotes: true, ltrim: true };

/** Finds the header with these columns, whatever the separator, and reads the rows below it. */
export function readTable<Column extends string>(
  source: Source,
  columns: readonly Column[],
): { rows: Row<Column>[]; delimiter: string } {
  const lines = linesOf(source);
  const { place: header, delimiter, names } = findHeader(lines, columns);
  const missing = columns.filter((column) => !names.includes(column));
  if (missing.length > 0) {
    throw badHeader(
      header,
      `is missing the column${missing.length > 1 ? 's' : ''} "${missing.join('", "')}"`,
    );
  }
  const twice = columns.find((column) => names.indexOf(column) !== names.lastIndexOf(column));
  if (twice) throw badHeader(header, `has the column "${twice}" twice`);

  const rows: Row<Column>[] = [];
  for (const { place, record } of readRecords(lines, header, delimiter)) {
    const filled = record.filter(Boolean);
    if (filled.length === 0 || (filled.length === 1 && REMARK.test(filled[0]!))) continue;
    if (record.slice(names.length).some(Boolean)) {
      throw badRow(place, `has ${record.length} cells, but the header has ${names.length}`);
    }
    const cells = columns.map((column) => [column, record[names.indexOf(column)] ?? '']);
    rows.push({ place, cells: Object.fromEntries(cells) });
  }
  if (rows.length === 0) throw badHeader(header, 'has no bodies below it');
  return { rows, delimiter };
}

function linesOf(source: Source): Place[] {
  let end = -1;
  return source.text.split('\n').map((text, index) => {
    const start = end + 1;
    end = start + text.length;
    return { source, line: index + 1, start, end };
  });
}

/** The first line that names the most columns, with the separator that makes it so. */
function findHeader(
  lines: readonly Place[],
  columns: readonly string[],
): { place: Place; delimiter: string; names: string[] } {
  const textOf = ({ source, start, end }: Place): string => source.text.slice(start, end);
  const candidates = lines
    .filter((place) => textOf(place).trim() !== '')
    .slice(0, MAX_TITLE_LINES + 1)
    .flatMap((place) =>
      DELIMITERS.map((delimiter) => {
        const [record = []] = parse(textOf(place), { ...LENIENT, delimiter, skip_records_with_error: true });
        const names = record.map(columnName);
        return { place, delimiter, names, found: columns.filter((column) => names.includes(column)).length };
      }),
    );
  return candidates.reduce((best, candidate) => (candidate.found > best.found ? candidate : best));
}

/** Drops case, spaces, punctuation and a unit in brackets: "V_x (AU/year)" is `vx`. */
function columnName(heading: string): string {
  return heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[([].*/s, '')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The records below the header, each with the line on which it starts. */
function readRecords(
  lines: readonly Place[],
  header: Place,
  delimiter: string,
): { place: Place; record: string[] }[] {
  const records: { place: Place; record: string[] }[] = [];
  let next = header.line;
  try {
    parse(header.source.text.slice(header.end + 1), {
      ...LENIENT,
      delimiter,
      on_record(record: string[], { lines: read }) {
        records.push({ place: lines[next]!, record: record.map((cell) => cell.trim()) });
        next = header.line + read;
        return null;
      },
    });
  } catch {
    throw badRow(lines[next]!, 'has a quote that is never closed');
  }
  return records;
}
