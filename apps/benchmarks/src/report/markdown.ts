import type { CaseResult } from '../harness/result.js';
import { formatAmount, formatRatio, formatSpread, formatVerdict } from './format.js';

function table(heads: readonly string[], rows: readonly (readonly string[])[]): string {
  return [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function targets(results: readonly CaseResult[]): string {
  const rows = results.flatMap(({ name, unit, verdicts }) =>
    verdicts
      .filter(({ met }) => met !== undefined)
      .map((verdict) => {
        const { measured, target, outcome } = formatVerdict(verdict, unit);
        return [`\`${name}\``, verdict.subject, measured, target, verdict.met ? outcome : `**${outcome}**`];
      }),
  );
  return table(['Case', 'Entrant', 'Measured', 'Target', 'Outcome'], rows);
}

function section({ name, summary, unit, per, figures }: CaseResult): string {
  const lead = figures[0]?.median;
  const rows = figures.map((figure) => [
    figure.library === 'orrery' ? `**${figure.label}**` : figure.label,
    formatAmount(figure.median, unit),
    formatSpread(figure),
    lead ? formatRatio(figure.median / lead) : '',
  ]);
  const heads = ['Entrant', `Median per ${per}`, 'Spread', 'Cost against the best'];
  return `\`${name}\`: ${summary}.\n\n${table(heads, rows)}`;
}

/** The targets, the chart and every figure of a run. `origin` says where the run took place. */
export function figuresMarkdown(results: readonly CaseResult[], origin: string, chartFile: string): string {
  return [
    origin,
    '### Targets',
    targets(results),
    `![Bar charts of the speed of Orrery and its peers in each case](${chartFile})`,
    '### Every case',
    ...results.map(section),
  ].join('\n\n');
}
