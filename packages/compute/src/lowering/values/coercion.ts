import { unsetUse, unsupportedCode } from '../../errors/row-kernels.js';
import { compare, type Node } from '../../graph/node.js';
import type { Flow } from '../control/flow.js';
import { compareNumbers, isNonZero } from './arithmetic.js';
import { ALWAYS, type Masks, NEVER } from './masks.js';
import { merge, mergeAll } from './merge.js';
import { constant, type Num } from './numbers.js';
import { isAbsent, type LocalObject, labelOf, optionsOf, type Single, type Value } from './value.js';

/** The rows whose option passes a test. */
function whereAny(masks: Masks, value: Value, test: (value: Single) => Node): Node {
  return optionsOf(value).reduce(
    (rows, { when, value }) => masks.or(rows, masks.and(when, test(value))),
    NEVER,
  );
}

/** The rows in which a value counts as true. */
export function truthOf(masks: Masks, value: Value): Node {
  return whereAny(masks, value, (single) => {
    if (single.kind === 'boolean') return single.node;
    if (single.kind === 'number') return isNonZero(single);
    return isAbsent(single) ? NEVER : ALWAYS;
  });
}

/** The rows in which a value is `undefined` or `null`. */
export function absenceOf(masks: Masks, value: Value): Node {
  return whereAny(masks, value, (single) => (isAbsent(single) ? ALWAYS : NEVER));
}

/** `+value`. */
export function toNumber(flow: Flow, value: Value): Num {
  if (isAbsent(value) && value.name !== undefined) throw unsetUse(flow.where, value.name);
  return convertToNumber(flow, value);
}

function convertToNumber(flow: Flow, value: Value): Num {
  if (value.kind === 'number') return value;
  if (value.kind === 'boolean') return merge(flow.masks, value.node, constant(1), constant(0)) as Num;
  if (value.kind === 'choice') {
    const parts = value.options.map(({ when, value }) => ({ when, value: convertToNumber(flow, value) }));
    return mergeAll(flow.masks, parts, constant(0)) as Num;
  }
  if (isAbsent(value)) return constant(value.kind === 'null' ? 0 : Number.NaN);
  throw unsupportedCode(
    flow.where,
    `${labelOf(value)} as a number`,
    'Use one of its properties, or call it.',
  );
}

/** Refuses what would tell the copies of an object apart. */
export function assertNotCopy(flow: Flow, object: LocalObject): void {
  if (!object.isCopy) return;
  throw unsupportedCode(
    flow.where,
    'the identity of an object that a loop made and left in two places',
    'It can be read, but neither changed nor compared. Give each place its own, as in best = { ...current }.',
  );
}

function areEqual(flow: Flow, a: Single, b: Single, isLoose: boolean): Node {
  const { masks } = flow;
  if (a.kind === 'number' && b.kind === 'number') return compareNumbers('eq', a, b);
  if (a.kind === 'boolean' && b.kind === 'boolean') return masks.choose(a.node, b.node, masks.not(b.node));
  if (isAbsent(a) || isAbsent(b))
    return (isLoose ? isAbsent(a) && isAbsent(b) : a.kind === b.kind) ? ALWAYS : NEVER;
  if ([a, b].some(({ kind }) => kind === 'number' || kind === 'boolean')) {
    return isLoose ? compareNumbers('eq', toNumber(flow, a), toNumber(flow, b)) : NEVER;
  }
  if (a.kind === 'handle' && b.kind === 'handle') {
    if (a.facade !== b.facade) return NEVER;
    return a.index === b.index ? ALWAYS : compare('eq', a.index, b.index);
  }
  if (a.kind === 'object' && b.kind === 'object') for (const object of [a, b]) assertNotCopy(flow, object);
  return a === b ? ALWAYS : NEVER;
}

/** The rows in which `a === b`, or with `isLoose` in which `a == b`. */
export function equalityOf(flow: Flow, a: Value, b: Value, isLoose = false): Node {
  return whereAny(flow.masks, a, (left) =>
    whereAny(flow.masks, b, (right) => areEqual(flow, left, right, isLoose)),
  );
}
