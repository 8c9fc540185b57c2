import type { Source } from '@orrery/diagnostics';
import { type Options, parse } from 'csv-parse/sync';
import { badHeader, badRow, type Place, unusableFile } from '../errors.js';
import { checkAlignment } from './alignment.js';
import { isBlank, isComment, linesOf, tableLines, textOf } from './lines.js';

/** A row with its wanted cells, by column. */
export interface Row<Column extends string> {
  readonly place: Place;
  readonly cells: Readonly<Record<Column, string>>;
}

interface Header {
  /** Its first line. */
  readonly place: Place;
  readonly delimiter: string;
  readonly names: readonly string[];
}

const DELIMITERS = [',', ';', '\t', '|'];

/** How many lines that are neither blank nor comments may stand above the header. */
const MAX_TITLE_LINES = 50;

/** Bounds the search for a header, which a stray quote in a title would lead to the end of the file. */
const MAX_HEADER_LENGTH = 2 ** 16;

/** In a cell of its own: a comment, or the fence that is left when a table is copied out of Markdown. */
const REMARK = /^(#|```)/;

const LENIENT: Options = { relax_column_count: true, relax_quotes: true, trim: true };

/** Finds the header with these columns, whatever the separator, and reads the rows below it. */
export function readTable<Column extends string>(
  source: Source,
  columns: readonly Column[],
): { rows: Row<Column>[]; delimiter: string } {
  const { place: header, delimiter, names } = findHeader(source, columns);
  const missing = columns.filter((column) => !names.includes(column));
  if (missing.length > 0) {
    throw badHeader(
      header,
      `is missing the column${missing.length > 1 ? 's' : ''} "${missing.join('", "')}"`,
    );
  }
  const twice = columns.find((column) => names.indexOf(column) !== names.lastIndexOf(column));
  if (twice) throw badHeader(header, `has the column "${twice}" twice`);

  const records = readRecords(tableLines(header, delimiter), delimiter).filter(({ record }) => {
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

/** The first lines that are not blank. A comment may list the columns above the header, or be the header. */
function possibleHeaders(source: Source, columns: readonly string[]): Place[] {
  const namesColumn = new RegExp(columns.filter(({ length }) => length > 2).join('|'), 'i');
  const comments: Place[] = [];
  const others: Place[] = [];
  for (const line of linesOf(
    source,
    (text) => !isBlank(text) && (!isComment(text) || namesColumn.test(text)),
  )) {
    if (!isComment(textOf(line))) others.push(line);
    else if (comments.length <= MAX_TITLE_LINES) comments.push(line);
    if (others.length > MAX_TITLE_LINES) break;
  }
  return [...others, ...comments];
}

/** The first record that names the most columns, with the separator that makes it so. */
function findHeader(source: Source, columns: readonly string[]): Header {
  const candidates = possibleHeaders(source, columns)
    .flatMap((place) => DELIMITERS.map((delimiter) => headerAt(place, delimiter)))
    .map((header) => ({ header, found: columns.filter((column) => header.names.includes(column)).length }));
  const most = Math.max(...candidates.map(({ found }) => found));
  const best = candidates.find(({ found }) => found === most);
  if (!best)
    throw unusableFile(
      source.name,
      'it has only comments and blank rows',
      'Add a header and a row for each body.',
    );
  return best.header;
}

/** The record that starts on a line, read as a header. A quoted heading may go on over further lines. */
function headerAt(place: Place, delimiter: string): Header {
  const text = place.source.text.slice(place.start, place.start + MAX_HEADER_LENGTH);
  try {
    const [record = []] = parse(text, { ...LENIENT, delimiter, to: 1 });
    return { place, delimiter, names: record.map(columnName) };
  } catch {
    // A title with a stray quote names no column.
    return { place, delimiter, names: [] };
  }
}

/** Drops case, spaces, punctuation and a unit in brackets: "V_x (AU/year)" is `vx`. */
function columnName(heading: string): string {
  return heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[([].*/s, '')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The records below the first, which is the header, each with the line on which it starts. */
function readRecords(lines: readonly Place[], delimiter: string): { place: Place; record: string[] }[] {
  const records: { place: Place; record: string[] }[] = [];
  let next = 0;
  try {
    parse(lines.map(textOf).join('\n'), {
      ...LENIENT,
      delimiter,
      on_record(record: string[], { lines: read }) {
        if (next > 0) records.push({ place: lines[next]!, record: record.map((cell) => cell.trim()) });
        next = read;
        return null;
      },
    });
  } catch {
    throw badRow(lines[next]!, 'has a quote that is never closed');
  }
  return records;
}
