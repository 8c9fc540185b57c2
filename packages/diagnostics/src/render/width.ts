// How many columns text takes in a terminal. Terminals add up the widths of code points, as C's `wcwidth` gives
// them, so a syllable of Hindi or Thai can take several. Only an emoji is drawn as one glyph however it is composed.

/** Marks that sit on their base, invisible formatting, and the vowels and finals that join a Hangul initial. */
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff\ud7b0-\ud7ff]/u;
/** Formatting characters that are drawn: the soft hyphen, and the signs that go before Arabic, Syriac and Kaithi numbers. */
const VISIBLE_FORMAT = /[\u00ad\u0600-\u0605\u06dd\u070f\u0890\u0891\u08e2\u{110bd}\u{110cd}]/u;
/** Wide and Fullwidth in the East Asian Width of Unicode 17, which regular expressions do not expose. */
const WIDE =
  /[\u1100-\u115f\u2329\u232a\u2630-\u2637\u268a-\u268f\u2e80-\u303e\u3041-\u3247\u3250-\ua4c6\ua960-\ua97c\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6b\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2fb}\u{1d300}-\u{1d376}\u{1f200}-\u{1f320}\u{20000}-\u{3fffd}]/u;
/** Half of a flag has the emoji presentation too, but is narrow by itself. */
const WIDE_EMOJI = /(?!\p{Regional_Indicator})\p{Emoji_Presentation}/u;
/** The start of several code points that make one emoji: with a selector, a skin tone or a joiner, or a flag. */
const EMOJI_SEQUENCE =
  /^(?:\p{Emoji}\ufe0f|\p{Emoji_Modifier_Base}\p{Emoji_Modifier}|\p{Emoji_Presentation}\u200d|\p{Regional_Indicator}{2})/u;

/** The columns of one grapheme cluster: what a reader takes for one character. */
export function widthOf(cluster: string): number {
  if (EMOJI_SEQUENCE.test(cluster)) return 2;
  let width = 0;
  for (const codePoint of cluster) width += widthOfCodePoint(codePoint);
  return width;
}

function widthOfCodePoint(codePoint: string): number {
  if (ZERO_WIDTH.test(codePoint)) return VISIBLE_FORMAT.test(codePoint) ? 1 : 0;
  return WIDE.test(codePoint) || WIDE_EMOJI.test(codePoint) ? 2 : 1;
}
