import { escapeControls } from './escape.js';

const TAB_STOP = 4;
const INVISIBLE = /^[\p{Mn}\p{Me}\p{Cf}]+$/u;
const EMOJI = /\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u;
// The Wide and Fullwidth blocks of Unicode's East Asian Width, which regular expressions do not expose.
const WIDE =
  /^[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{1f200}-\u{1f2ff}\u{20000}-\u{3fffd}]/u;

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
    const width = shown === character ? widthOf(character) : shown.length;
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

function widthOf(character: string): number {
  if (INVISIBLE.test(character)) return 0;
  return WIDE.test(character) || EMOJI.test(character) ? 2 : 1;
}
