import type { Severity } from '../diagnostic.js';
import { layOut } from './columns.js';
import { escapeControls } from './escape.js';
import type { Excerpt } from './report.js';
import type { Theme } from './theme.js';

/** The most characters of one line that are shown at once. */
const WINDOW = 120;
/** How many of those come before the mark, in a line that does not fit. */
const LEAD = 40;

/** The part of a label that lies on one line, as indices into that line. */
interface Mark {
  readonly from: number;
  readonly to: number;
  readonly message?: string;
}

/** Draws the labelled lines of a source, with one line of context on each side. */
export function drawExcerpt(excerpt: Excerpt, severity: Severity, theme: Theme): string[] {
  const name = escapeControls(excerpt.name);
  const [first] = excerpt.labels;
  if (!first) return [`${theme.paint('help', 'in:')} ${name}`];

  const marked = [...markLines(excerpt)].sort(([a], [b]) => a - b);
  const digits = String(marked.at(-1)![0] + 1).length;
  const gutter = (glyph: string, number: number | '' = ''): string =>
    theme.paint('faint', `${String(number).padStart(digits + 1)} ${glyph}`);

  const output = [`${gutter(theme.top)} ${name}:${first.line}:${first.column}`];
  marked.forEach(([line, marks], position) => {
    if (position > 0 && marked[position - 1]![0] < line - 1) output.push(gutter(theme.gap));
    for (const { text, underlines } of drawLine(excerpt.lines.content(line), marks, theme.ellipsis)) {
      output.push(`${gutter(theme.bar, line + 1)} ${text}`.trimEnd());
      for (const underline of underlines)
        output.push(`${gutter(theme.bar)} ${theme.paint(severity, underline)}`);
    }
  });
  output.push(gutter(theme.bottom) + (excerpt.omitted ? ` and ${excerpt.omitted} more labels` : ''));
  return output;
}

/** The lines to show, each with its marks. A long span shows its first two and last two lines. */
function markLines({ labels, lines }: Excerpt): Map<number, Mark[]> {
  const marked = new Map<number, Mark[]>();
  const show = (line: number): Mark[] => marked.get(line) ?? marked.set(line, []).get(line)!;

  for (const { start, end, message } of labels) {
    const first = lines.lineAt(start);
    const last = lines.lineAt(Math.max(start, end - 1));
    for (const line of [first - 1, last + 1]) {
      if (line >= 0 && line < lines.count && lines.content(line) !== '') show(line);
    }
    for (const line of new Set([first, Math.min(first + 1, last), Math.max(last - 1, first), last])) {
      const content = lines.content(line);
      const to = Math.min(end - lines.start(line), content.length);
      const indent = content.length - content.trimStart().length;
      const from = Math.min(line === first ? start - lines.start(line) : indent, to);
      const marks = show(line);
      if (line === last) marks.push({ from, to, message });
      else if (line === first || from < to) marks.push({ from, to });
    }
  }
  return marked;
}

/** Draws a line once if it fits, else once for each group of marks that fit together. */
function drawLine(
  content: string,
  marks: Mark[],
  ellipsis: string,
): { text: string; underlines: string[] }[] {
  const windows: { start: number; marks: Mark[] }[] = [];
  for (const mark of marks.sort((a, b) => a.from - b.from)) {
    const start = Math.max(0, Math.min(mark.from - LEAD, content.length - WINDOW));
    const current = windows.at(-1);
    if (current && (start === current.start || mark.to < current.start + WINDOW)) current.marks.push(mark);
    else windows.push({ start, marks: [mark] });
  }
  if (windows.length === 0) windows.push({ start: 0, marks: [] });

  return windows.map((window) => {
    const start = wholeCharacter(content, window.start);
    const end = Math.min(wholeCharacter(content, window.start + WINDOW), content.length);
    const before = start > 0 ? ellipsis : '';
    const { text, starts, ends } = layOut(content.slice(start, end));
    const underlines = window.marks.map(({ from, to, message }) => {
      const left = starts[from - start]!;
      const right = to > from ? ends[Math.min(to, end) - 1 - start]! : left;
      const carets = ' '.repeat(before.length + left) + '^'.repeat(Math.max(1, right - left));
      return message ? `${carets} ${escapeControls(message)}` : carets;
    });
    return { text: before + text + (end < content.length ? ellipsis : ''), underlines };
  });
}

/** Moves an index back if it would split a surrogate pair. */
function wholeCharacter(text: string, index: number): number {
  return (text.codePointAt(index - 1) ?? 0) > 0xffff ? index - 1 : index;
}
