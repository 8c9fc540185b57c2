import { describeValue } from './describe-value.js';

/** The `help` for a refused value. It names the likely mistake, where the value gives one away. */
export function adviceForValue(expected: string, value: unknown): string {
  const remedy = `Pass ${expected}.`;
  if (value === undefined)
    return `${remedy} Look for a missing argument, a misspelt name or a circular import.`;
  if (Number.isNaN(value))
    return `${remedy} NaN often comes from arithmetic on undefined, or a failed parse.`;
  if (describeValue(value) === 'a promise') return 'Await the promise, and pass its result.';
  if (typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value) && /number|integer/.test(expected)) {
    return 'Convert the text with Number() first.';
  }
  return remedy;
}

/** The `help` for an unknown option. It suggests the known name that was most likely meant. */
export function adviceForOption(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'Remove it: there are no options here.';
  const meant = known.find((candidate) => isTypoOf(name.toLowerCase(), candidate.toLowerCase()));
  const list = `The options are: ${known.join(', ')}.`;
  return meant === undefined ? `Remove or rename it. ${list}` : `Did you mean "${meant}"? ${list}`;
}

/** Whether two names differ by at most one letter added, dropped or changed, or by two neighbours swapped. */
function isTypoOf(given: string, known: string): boolean {
  let at = 0;
  while (at < given.length && given[at] === known[at]) at++;
  const restsMatch = (inGiven: number, inKnown: number): boolean =>
    given.slice(at + inGiven) === known.slice(at + inKnown);
  const swapped = given[at] === known[at + 1] && given[at + 1] === known[at];
  return restsMatch(1, 0) || restsMatch(0, 1) || restsMatch(1, 1) || (swapped && restsMatch(2, 2));
}
