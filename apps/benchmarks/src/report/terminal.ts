import type { CaseResult } from '../harness/result.js';
import { formatAmount, formatRatio, formatSpread, formatVerdict } from './format.js';

/** The figures of one case, best first, then its targets and failures. */
export function caseReport({ unit, per, figures, verdicts, failures }: CaseResult): string {
  const lead = figures[0]?.median;
  const rows = [
    [`per ${per}`, 'median', 'spread', 'best', 'cost'],
    ...figures.map((figure) => [
      figure.label,
      formatAmount(figure.median, unit),
      formatSpread(figure),
      formatAmount(figure.best, unit),
      lead ? formatRatio(figure.median / lead) : '',
    ]),
  ];
  const width = Math.max(...rows.map(([label]) => label!.length));
  return [
    ...rows.map(
      ([label, ...cells]) => label!.padEnd(width) + cells.map((cell) => cell.padStart(10)).join(''),
    ),
    ...verdicts.map((verdict) => {
      const { measured, target, outcome } = formatVerdict(verdict, unit);
      return `→ ${verdict.subject}: ${measured}${target && `; target ${target}: ${outcome}`}`;
    }),
    ...failures.map(({ label, error }) => `FAILED ${label}: ${error}`),
  ]
    .map((line) => `  ${line}`.trimEnd())
    .join('\n');
}

/** How many targets were met, which were missed, and whether every entrant passed its check. */
export function closingReport(results: readonly CaseResult[]): string {
  const judged = results.flatMap(({ name, unit, verdicts }) =>
    verdicts.filter(({ met }) => met !== undefined).map((verdict) => ({ name, unit, verdict })),
  );
  const missed = judged.filter(({ verdict }) => !verdict.met);
  const failed = results.flatMap(({ name, failures }) => failures.map(({ label }) => `${name}: ${label}`));
  return [
    `Targets met: ${judged.length - missed.length} of ${judged.length}.`,
    ...missed.map(({ name, unit, verdict }) => {
      const { measured, target } = formatVerdict(verdict, unit);
      return `  missed ${name}, ${verdict.subject}: ${measured}; target ${target}`;
    }),
    failed.length > 0 ? `Failed: ${failed.join('; ')}.` : 'Every entrant passed its check.',
  ].join('\n');
}
