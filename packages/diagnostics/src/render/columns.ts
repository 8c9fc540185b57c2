import { escapeControls } from './escape.js';
import { widthOf } from './width.js';

const TAB_STOP = 4;

/** One line of source as a terminal shows it. */
export interface Columns {
  readonly text: string;
  /** For each string index, and one past the last: the column at which its character starts. */
  readonly starts: readonly number[];
  /** For each string index: the column after its character. */
  readonly ends: readonly number[];
}

/** Expands tabs, escapes controls, and measures where each character lands. */
export function layOut(line: string): Columns {
  const starts: number[] = [];
  const ends: number[] = [];
  let text = '';
  let column = 0;
  for (const character of characters(line)) {
    const shown = character === '\t' ? ' '.repeat(TAB_STOP - (column % TAB_STOP)) : escapeControls(character);
    const width = widthOf(shown);
    for (let unit = 0; unit < character.length; unit++) {
      starts.push(column);
      ends.push(column + width);
    }
    text += shown;
    column += width;
  }
  starts.push(column);
  return { text, starts, ends };
}

function characters(line: string): Iterable<string> {
  if (!Intl.Segmenter || /^[\t -~]*$/.test(line)) return line;
  return Array.from(new Intl.Segmenter().segment(line), ({ segment }) => segment);
}
