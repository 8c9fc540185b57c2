import type { Unit } from '../harness/case.js';
import type { Score, Verdict } from '../harness/result.js';

const UNITS = { ns: ['ns', 'µs', 'ms', 's'], B: ['B', 'kB', 'MB', 'GB'] };

function threeDigits(value: number): string {
  return value >= 99.95 ? value.toFixed(0) : value.toPrecision(3);
}

/** A figure with its unit, to three digits. */
export function formatAmount(value: number, unit: Unit): string {
  if (unit === 'count') return String(value);
  let power = 0;
  while (power < 3 && value / 1000 ** power >= 999.5) power++;
  return `${threeDigits(value / 1000 ** power)} ${UNITS[unit][power]}`;
}

/** A ratio to three digits. */
export function formatRatio(value: number): string {
  return `${threeDigits(value)}×`;
}

/** The spread of a figure. One sample has none. */
export function formatSpread({ spread }: Score): string {
  return spread === undefined ? '' : `±${(spread * 100).toFixed(1)}%`;
}

/** A verdict in words: what was measured, what was asked for, and whether it holds. */
export function formatVerdict(
  { kind, value, baseline, bound, met }: Verdict,
  unit: Unit,
): { measured: string; target: string; outcome: string } {
  const limit = kind === 'limit';
  const measured = limit ? formatAmount(value, unit) : `${formatRatio(value)} the ${kind} of ${baseline}`;
  if (bound === undefined) return { measured, target: '', outcome: '' };
  const target = `${kind === 'speed' ? '≥' : '≤'} ${limit ? formatAmount(bound, unit) : `${bound}×`}`;
  return { measured, target, outcome: met ? 'met' : 'missed' };
}
