import type { Source } from '@orrery/diagnostics';
import type { Place } from '../errors.js';

/** A "#" starts a comment, unless it starts a spreadsheet's error or a colour, which are cells. */
const COMMENT = /^\s*#(?!(?:N\/A|NAME\?|(?:REF|VALUE|DIV\/0|NUM|NULL)!|[\da-f]{6})\s*[,;\t|])/i;

/** The text of a line. */
export function textOf({ source, start, end }: Place): string {
  return source.text.slice(start, end);
}

/** Whether a line has only spaces, separators and empty quotes, as a spreadsheet writes for an empty row. */
export function isBlank(text: string): boolean {
  return !/[^\s,;|]/.test(text.replaceAll('""', ''));
}

/** Whether a line is commented out. */
export function isComment(text: string): boolean {
  return COMMENT.test(text);
}

/** The lines of a source that `keep` takes, one at a time, from the one after `above` or from the top. */
export function* linesOf(source: Source, keep: (text: string) => boolean, above?: Place): Generator<Place> {
  const { text } = source;
  let line = above?.line ?? 0;
  for (let start = above ? above.end + 1 : 0; start < text.length; ) {
    const lineBreak = text.indexOf('\n', start);
    const end = lineBreak < 0 ? text.length : lineBreak;
    line++;
    if (keep(text.slice(start, end))) yield { source, line, start, end };
    start = end + 1;
  }
}

/**
 * The lines from a header down, without blank rows and comments. The parser could skip those itself, but it makes
 * an error object for each row of another length, which takes half a minute for a million.
 */
export function tableLines(header: Place, delimiter: string): Place[] {
  let inQuotes = endsInQuotes(textOf(header), false, delimiter);
  const keep = (text: string): boolean => {
    if (!inQuotes && (text === '' || isBlank(text) || isComment(text))) return false;
    inQuotes = endsInQuotes(text, inQuotes, delimiter);
    return true;
  };
  return [header, ...linesOf(header.source, keep, header)];
}

/** Whether a quoted cell goes on after this line. A quote opens a cell only at its start. */
function endsInQuotes(text: string, startsInQuotes: boolean, delimiter: string): boolean {
  let inQuotes = startsInQuotes;
  let atCellStart = !inQuotes;
  for (let at = 0; at < text.length; at++) {
    const character = text[at]!;
    if (inQuotes) {
      if (character === '"' && text[at + 1] === '"') at++;
      else if (character === '"') inQuotes = false;
    } else if (character === delimiter) atCellStart = true;
    else if (atCellStart && character.trim() !== '') {
      inQuotes = character === '"';
      atCellStart = false;
    }
  }
  return inQuotes;
}
