import { apply, convert, type Node, node } from '../../graph/node.js';
import type { Flow } from '../control/flow.js';
import { ARITHMETIC, BITWISE, operate } from '../values/arithmetic.js';
import { constant, float, lowOf, type Num, Origin } from '../values/numbers.js';
import type { Slot, Value } from '../values/value.js';
import { withMethod } from './facades.js';
import type { Row } from './row.js';

function shifted(bits: Node, count: number): Node {
  return convert(node('shr', 'u32', [convert(bits, 'u32')], count), 'i32');
}

/** Lets every bit of a word change every other, and loses none. The factors are those of MurmurHash3. */
function scramble(bits: Node): Node {
  const fold = (word: Node, count: number): Node => apply('xor', word, shifted(word, count));
  return fold(apply('mul', fold(apply('mul', fold(bits, 16), 0x85ebca6b | 0), 13), 0xc2b2ae35 | 0), 16);
}

/** An odd step, so that a count of draws goes through all words before it repeats. */
const GOLDEN = 0x9e3779b9 | 0;

/** The `random` parameters of a kernel. A number is a hash of the seed, the entity and the row's count of draws. */
export class Draws {
  readonly #flow: Flow;
  readonly #row: Row;
  readonly #count: Slot;

  constructor(flow: Flow, row: Row) {
    this.#flow = flow;
    this.#row = row;
    this.#count = flow.rowSlot(constant(0));
  }

  /** A parameter whose slot holds the 64 bits of its seed. */
  parameter(name: string, slot: number): Value {
    let keys: readonly [Node, Node] | undefined;
    return withMethod(this.#flow, name, 'next', () => {
      keys ??= this.#keysOf(slot);
      return this.#next(keys);
    });
  }

  /** Two words, since with one the streams of many entities would overlap. */
  #keysOf(slot: number): [Node, Node] {
    const { entity } = this.#row;
    const high = convert(apply('mul', entity.node, 2 ** -32), 'i32');
    const seedLow = scramble(apply('add', node('uniform', 'i32', [], slot), GOLDEN));
    const seedHigh = scramble(apply('xor', node('length', 'i32', [], slot), seedLow));
    const first = scramble(apply('xor', lowOf(entity), seedHigh));
    return [first, scramble(apply('add', apply('xor', first, seedLow), apply('mul', high, GOLDEN)))];
  }

  #next([first, second]: readonly [Node, Node]): Num {
    const flow = this.#flow;
    const count = flow.read(this.#count) as Num;
    flow.write(this.#count, BITWISE['|'](operate(ARITHMETIC['+'], count, constant(1)), constant(0)));
    const bits = scramble(
      apply('xor', scramble(apply('add', first, apply('mul', lowOf(count), GOLDEN))), second),
    );
    // With 24 bits it is exact as an f32, so that no store rounds it up to 1.
    return float(Origin.FRACTION, apply('mul', convert(shifted(bits, 8), 'f32'), 2 ** -24), false);
  }
}
