import type { Source } from '@orrery/diagnostics';
import { type Options, parse } from 'csv-parse/sync';
import { badHeader, badRow, type Place } from '../errors.js';
import { checkAlignment } from './alignment.js';

/** A row with its wanted cells, by column. */
export interface Row<Column extends string> {
  readonly place: Place;
  readonly cells: Readonly<Record<Column, string>>;
}

interface Header {
  /** Its first line. */
  readonly place: Place;
  readonly lastLine: number;
  readonly delimiter: string;
  readonly names: readonly string[];
}

const DELIMITERS = [',', ';', '\t', '|'];

/** How many lines that are not blank may stand above the header. */
const MAX_TITLE_LINES = 50;

/** Bounds the search for a header, which a stray quote in a title would lead to the end of the file. */
const MAX_HEADER_LENGTH = 2 ** 16;

/** A comment, or the fence that is left when a table is copied out of Markdown. */
const REMARK = /^(#|```)/;

const LENIENT: Options = { relax_column_count: true, relax_quotes: true, trim: true };

/** Finds the header with these columns, whatever the separator, and reads the rows below it. */
export function readTable<Column extends string>(
  source: Source,
  columns: readonly Column[],
): { rows: Row<Column>[]; delimiter: string } {
  const lines = linesOf(source);
  const { place: header, lastLine, delimiter, names } = findHeader(lines, columns);
  const missing = columns.filter((column) => !names.includes(column));
  if (missing.length > 0) {
    throw badHeader(
      header,
      `is missing the column${missing.length > 1 ? 's' : ''} "${missing.join('", "')}"`,
    );
  }
  const twice = columns.find((column) => names.indexOf(column) !== names.lastIndexOf(column));
  if (twice) throw badHeader(header, `has the column "${twice}" twice`);

  const records = readRecords(lines, lastLine, delimiter).filter(({ record }) => {
    const filled = record.filter(Boolean);
    return filled.length > 1 || (filled.length === 1 && !REMARK.test(filled[0]!));
  });
  checkAlignment(records, { names, delimiter }, columns);

  const rows: Row<Column>[] = [];
  for (const { place, record } of records) {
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

/** The first record that names the most columns, with the separator that makes it so. */
function findHeader(lines: readonly Place[], columns: readonly string[]): Header {
  const candidates = lines
    .filter(({ source, start, end }) => source.text.slice(start, end).trim() !== '')
    .slice(0, MAX_TITLE_LINES + 1)
    .flatMap((place) => DELIMITERS.map((delimiter) => headerAt(place, delimiter)))
    .map((header) => ({ header, found: columns.filter((column) => header.names.includes(column)).length }));
  const most = Math.max(...candidates.map(({ found }) => found));
  const best = candidates.flatMap(({ header, found }) => (found === most ? header : []));
  // A comment may list the columns above the header, or be the header.
  return best.find(({ place }) => place.source.text[place.start] !== '#') ?? best[0]!;
}

/** The record that starts on a line, read as a header. A quoted heading may go on over further lines. */
function headerAt(place: Place, delimiter: string): Header {
  let header: Header = { place, lastLine: place.line, delimiter, names: [] };
  parse(place.source.text.slice(place.start, place.start + MAX_HEADER_LENGTH), {
    ...LENIENT,
    delimiter,
    to: 1,
    skip_records_with_error: true,
    on_record(record: string[], { lines: read }) {
      header = { ...header, lastLine: place.line + read - 1, names: record.map(columnName) };
      return record;
    },
  });
  return header;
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
  lastLine: number,
  delimiter: string,
): { place: Place; record: string[] }[] {
  const records: { place: Place; record: string[] }[] = [];
  const { source, end } = lines[lastLine - 1]!;
  let next = lastLine;
  try {
    parse(source.text.slice(end + 1), {
      ...LENIENT,
      delimiter,
      on_record(record: string[], { lines: read }) {
        records.push({ place: lines[next]!, record: record.map((cell) => cell.trim()) });
        next = lastLine + read;
        return null;
      },
    });
  } catch {
    throw badRow(lines[next]!, 'has a quote that is never closed');
  }
  return records;
}
