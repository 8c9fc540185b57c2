import { judge } from '../harness/judge.js';
import { formatAmount, formatRatio, formatSpread, formatVerdict } from './format.js';
import type { Headline } from './headlines.js';
import type { JudgedEntry } from './record.js';

function table(heads: readonly string[], rows: readonly (readonly string[])[]): string {
  return [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function targets(results: readonly JudgedEntry[]): string {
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

function section({ name, origin, summary, unit, per, figures }: JudgedEntry): string {
  const lead = figures[0]?.median;
  const rows = figures.map((figure) => [
    figure.library === 'orrery' ? `**${figure.label}**` : figure.label,
    formatAmount(figure.median, unit),
    formatSpread(figure),
    lead ? formatRatio(figure.median / lead) : '',
  ]);
  const heads = ['Entrant', `Median per ${per}`, 'Spread', 'Cost against the best'];
  return [`### ${name}`, `The job: ${summary}.`, table(heads, rows), origin].join('\n\n');
}

/** The page of every figure. `unmeasured` names the cases that have none yet. */
export function figuresPage(
  results: readonly JudgedEntry[],
  unmeasured: readonly string[],
  chartFile: string,
): string {
  const blocks = [
    '# Performance figures',
    'Written by `npm run bench -- --write-docs`. [Performance](performance.md) says what the figures mean for a\n' +
      'program, and [the method](performance-method.md) how they are taken. All figures of one case come from one run.',
    ...(unmeasured.length > 0 ? [`Not measured yet: \`${unmeasured.join('`, `')}\`.`] : []),
    '## Targets',
    targets(results),
    `![Bar charts of the speed of Orrery and its peers in each case](${chartFile})`,
    '## Every case',
    ...results.map(section),
  ];
  return `${blocks.join('\n\n')}\n`;
}

/** The headlines that have been measured, and the runs that they come from. */
export function headlineTable(headlines: readonly Headline[], results: readonly JudgedEntry[]): string {
  const origins = new Set<string>();
  const rows = headlines.flatMap((headline) => {
    const result = results.find(({ name }) => name === headline.case);
    const [verdict] = judge([headline], result?.figures ?? []);
    if (!result || !verdict) return [];
    origins.add(result.origin);
    const link = `[${result.name}](performance-figures.md#${result.name})`;
    return [[headline.job, formatVerdict(verdict, result.unit).measured, link]];
  });
  return [table(['Job', 'Orrery', 'Case'], rows), ...origins].join('\n\n');
}
