import type { Severity } from '../diagnostic.js';

const UNICODE = {
  top: '╭─',
  bottom: '╰─',
  branch: '├─',
  bar: '│',
  gap: '┆',
  ellipsis: '…',
};
const ASCII: typeof UNICODE = { top: ',-', bottom: '`-', branch: '|-', bar: '|', gap: ':', ellipsis: '...' };

type Style = Severity | 'help' | 'faint';
const STYLES: Readonly<Record<Style, string>> = {
  error: '1;31',
  warning: '1;33',
  advice: '1;36',
  help: '36',
  faint: '2',
};

/** The characters and colours that a report is drawn with. */
export interface Theme extends Readonly<typeof UNICODE> {
  paint(style: Style, text: string): string;
}

/** ASCII without colour. */
export const plainTheme: Theme = { ...ASCII, paint: (_style, text) => text };

/** Box-drawing characters, with or without colour. */
export function fancyTheme(color: boolean): Theme {
  return { ...UNICODE, paint: (style, text) => (color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text) };
}

/** Whether standard error takes colour. False in a browser. */
export function stderrHasColor(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = globalThis.process?.env ?? {};
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return globalThis.process?.stderr?.isTTY === true && TERM !== 'dumb';
}
