import { escapeControls } from './escape.js';
import { ReportReader } from './report.js';
import { fancyTheme, plainTheme, stderrHasColor } from './theme.js';
import { drawReport } from './tree.js';

/** How `render` writes a report. */
export interface RenderOptions {
  /** `'fancy'` (the default) draws boxes; `'plain'` is ASCII without colour; `'json'` is one line. */
  readonly format?: 'fancy' | 'plain' | 'json';
  /** Colours the fancy format. By default, follows standard error, `NO_COLOR` and `FORCE_COLOR`. */
  readonly color?: boolean;
  /** Shows stack frames for every error, or for none. By default, for those that are not diagnostics. */
  readonly stack?: boolean;
}

/**
 * Describes anything that was thrown: code, message, source excerpt, help, link, related errors and causes.
 * It never throws. The result is bounded in size, safe to print, and ends without a line break.
 *
 * @example
 * ```ts
 * import { Diagnostic } from '@orrery/diagnostics';
 * import { render } from '@orrery/diagnostics/render';
 *
 * const error = new Diagnostic('Only 2 are left.', { code: 'SHOP_LOW_STOCK', help: 'Order 2 or fewer.' });
 * console.log(render(error, { format: 'plain' }));
 * ```
 * ```text output
 * SHOP_LOW_STOCK: Only 2 are left.
 * help: Order 2 or fewer.
 * ```
 */
export function render(error: unknown, options?: RenderOptions): string {
  const { format, color, stack } = options ?? {};
  const report = new ReportReader(stack).read(error);
  if (format === 'json') {
    // JSON.stringify leaves DEL, C1 and reordering marks raw; their escapes are valid JSON too.
    return escapeControls(JSON.stringify(report, (key, value) => (key === 'lines' ? undefined : value)));
  }
  const theme = format === 'plain' ? plainTheme : fancyTheme(color ?? stderrHasColor());
  return drawReport(report, theme).join('\n');
}
