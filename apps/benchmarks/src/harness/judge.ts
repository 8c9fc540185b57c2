import type { Target } from './case.js';
import type { Score, Verdict } from './result.js';

/** Sets figures beside targets. A target is left out if its subject, or every baseline, did not run. */
export function judge(targets: readonly Target[], figures: readonly Score[]): Verdict[] {
  return targets.flatMap(({ kind, subject, against, bound }): Verdict[] => {
    const own = figures.find(({ label }) => label === subject);
    if (!own) return [];
    const verdict = (value: number, baseline?: string): Verdict[] => {
      const met = bound === undefined ? undefined : kind === 'speed' ? value >= bound : value <= bound;
      return [{ kind, subject, baseline, value, bound, met }];
    };
    if (kind === 'limit') return verdict(own.median);
    const [best] = figures
      .filter(({ label, library }) => (against ? against.includes(label) : library !== 'orrery'))
      .sort((a, b) => a.median - b.median);
    if (!best) return [];
    return verdict(kind === 'speed' ? best.median / own.median : own.median / best.median, best.label);
  });
}
