import {
  type ColumnType,
  compare,
  convert,
  gather,
  type Node,
  node,
  select,
  turnNode,
} from '../../graph/node.js';
import { MAX_ELEMENTS } from '../../running/uniforms/layout.js';
import type { Flow } from '../control/flow.js';
import { repeat } from '../control/repeat.js';
import { ALWAYS, NEVER } from '../values/masks.js';
import { fits32Bits, integer, knownValue, lanesOfLow, type Num, Origin } from '../values/numbers.js';
import type { Value } from '../values/value.js';

/** A position in an array. */
export interface Index {
  /** The rows for which it is one of the array's indices. */
  readonly isInside: Node;
  /** An i32 that is safe to load from in every lane, whether its row is running or not. */
  readonly index: Node;
}

/** The length of the list or array in a slot. */
export function lengthIn(slot: number): Num {
  return integer(Origin.INTEGER, { min: 0, max: MAX_ELEMENTS, low: node('length', 'i32', [], slot) });
}

/** Checks a position against the length of the list or array in a slot. */
export function indexInto({ masks }: Flow, slot: number, position: Num): Index {
  const isNarrow = fits32Bits(position.whole);
  const low = isNarrow ? position.whole!.low : convert(position.node, 'i32');
  const isKnown = knownValue(position) !== undefined;
  const isWhole = isNarrow
    ? ALWAYS
    : isKnown
      ? NEVER
      : compare('eq', convert(low, position.node.type), position.node);
  // Without its sign, a negative index is past any length.
  const isBelow = compare('lt', lanesOfLow(low, 'u32'), node('length', 'u32', [], slot));
  const isInside = masks.and(isWhole, isBelow);
  return { isInside, index: select(isInside, low, 0) };
}

/** An element of the array in a slot, or 0. */
export function elementAt(slot: number, type: ColumnType, { isInside, index }: Index): Node {
  return select(isInside, gather(slot, type, index), 0);
}

/** Compiles a loop over the list or array in a slot. */
export function forEachIndex(
  flow: Flow,
  slot: number,
  stride: number,
  itemAt: (index: Node) => Value,
  body: (item: Value) => void,
): void {
  repeat(flow, {
    over: { kind: 'items', slot, stride },
    maxTurns: MAX_ELEMENTS,
    body: (loop) => body(itemAt(turnNode('index', 'i32', loop))),
  });
}
