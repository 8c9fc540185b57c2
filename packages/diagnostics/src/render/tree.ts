import { escapeControls } from './escape.js';
import { drawExcerpt } from './excerpt.js';
import type { Report } from './report.js';
import type { Theme } from './theme.js';

/** Draws a report: related reports hang below it as a tree, and its causes follow at the same level. */
export function drawReport(report: Report, theme: Theme, lead = ''): string[] {
  const { severity, source, help, url, stack = [], cause } = report;
  return [
    paragraph(lead + heading(report, theme), report.message),
    source ? drawExcerpt(source, severity, theme) : [],
    stack.map((frame) => theme.paint('faint', `    ${escapeControls(frame)}`)),
    help ? paragraph(`${theme.paint('help', 'help:')} `, help) : [],
    url ? paragraph(`${theme.paint('help', 'see:')} `, url) : [],
    drawRelated(report, theme),
    cause ? drawReport(cause, theme, `${theme.paint('help', 'caused by:')} `) : [],
  ].flat();
}

function heading({ name, code, severity, message }: Report, theme: Theme): string {
  // System errors already begin their message with their code.
  const title = name && code && !message.startsWith(code) ? `${name} [${code}]` : (name ?? code);
  const words = [severity === 'error' ? undefined : severity, title].filter(Boolean).join(' ');
  return words && `${theme.paint(severity, escapeControls(words))}${message && ': '}`;
}

/** Later lines are indented, so that no text can pass for a line of the report itself. */
function paragraph(lead: string, text: string): string[] {
  return text
    .trimEnd()
    .split(/\r?\n/)
    .map((line, index) =>
      ((index === 0 ? lead : '  ') + escapeControls(line.replaceAll('\t', '    '))).trimEnd(),
    );
}

function drawRelated({ related = [], omitted }: Report, theme: Theme): string[] {
  const branches = related.map((report) => drawReport(report, theme));
  if (omitted) branches.push([`and ${omitted} more`]);
  return branches.flatMap((lines, position) => {
    const last = position === branches.length - 1;
    const fork = `${theme.paint('faint', last ? theme.bottom : theme.branch)} `;
    const trunk = last ? '   ' : `${theme.paint('faint', theme.bar)}  `;
    return lines.map((line, index) => (index === 0 ? fork : trunk) + line);
  });
}
