import type { Candidates, Node, ValueType } from '../../graph/node.js';
import { PlanWord, QUEUE_BATCH, RANGE_WRAPS, ROUNDING } from '../../graph/search-format.js';
import { loadRows, sizeOf } from './columns.js';
import { type Code, scalar } from './encoding.js';
import type { Frame } from './frame.js';
import { assign } from './locals.js';
import * as vector from './vector.js';

const { get, set, constant, advance, add, below, shiftLeft } = scalar;
const NAMES = ['range', 'rangesEnd', 'next', 'end', 'stop', 'wraps', 'hits', 'queueEnd'] as const;

type Axis = Candidates['axes'][number];

/** The multiple of a period that is nearest to an offset. */
export function wholePeriods(
  type: ValueType,
  offset: vector.Lanes,
  length: vector.Lanes,
  inverse: vector.Lanes,
): vector.Lanes {
  const turns = vector.arithmetic('nearest', type, [vector.arithmetic('mul', type, [offset, inverse])]);
  return vector.arithmetic('mul', type, [length, turns]);
}

/** The vectors that the sieve keeps for each axis. */
const Kept = { LOW: 0, HIGH: 1, VALUE: 2 } as const;

/** Takes four candidates at a time, and queues those that are within the radius of the box around a group's rows. */
export class Sieve {
  readonly #frame: Frame;
  readonly #search: Candidates;
  readonly #type: 'f32' | 'f64';
  readonly #state: Record<(typeof NAMES)[number], number>;

  constructor(frame: Frame, search: Candidates) {
    this.#frame = frame;
    this.#search = search;
    this.#type = search.radiusSquared.type as 'f32' | 'f64';
    this.#state = frame.locals.integers(search, NAMES);
  }

  get queueEnd(): Code {
    return get(this.#state.queueEnd);
  }

  /** Whether candidates are left to sift. */
  get hasMore(): Code {
    return scalar.differs(get(this.#state.range), get(this.#state.rangesEnd));
  }

  /** Opens the group's first range. */
  begin(): Code {
    const { range, rangesEnd, next } = this.#state;
    const { plan, ranges } = this.#search;
    const address = (word: number): Code =>
      add(
        this.#frame.addressOf(ranges),
        shiftLeft(scalar.load(get(this.#frame.columnsAt[plan]!), word * 4), 2),
      );
    return [
      set(range, address(PlanWord.FIRST)),
      set(rangesEnd, address(PlanWord.END)),
      set(next, this.#rangeStart()),
    ];
  }

  /** Fills the queue until it holds a batch, or no candidate is left. */
  fill(queue: Code): Code {
    const { range, next, end, stop, wraps, queueEnd } = this.#state;
    const batchEnd = add(get(next), constant(QUEUE_BATCH));
    const sift = (wrapped: boolean): Code =>
      scalar.repeat(this.#siftFour(wrapped), below(get(next), get(stop)));
    const hasRoom = below(get(queueEnd), add(queue, constant(QUEUE_BATCH * 4)));
    const piece = [
      set(wraps, scalar.and(scalar.load(get(range), 0), constant(RANGE_WRAPS))),
      set(end, scalar.load(get(range), 4)),
      set(stop, scalar.choose(below(batchEnd, get(end)), batchEnd, get(end))),
      scalar.when(get(wraps), sift(true), sift(false)),
      // After the last range this reads a word that is not used.
      scalar.when(scalar.isZero(scalar.sub(get(next), get(end))), [
        advance(range, 8),
        set(next, this.#rangeStart()),
      ]),
    ];
    return [
      this.#search.axes.map((axis) => this.#enclose(axis)),
      set(queueEnd, queue),
      scalar.repeat(piece, scalar.and(this.hasMore, hasRoom)),
    ];
  }

  #rangeStart(): Code {
    return scalar.and(scalar.load(get(this.#state.range), 0), constant(~RANGE_WRAPS));
  }

  #kept(axis: Axis, which: number): number[] {
    return this.#frame.locals.vectors(axis, this.#type, which);
  }

  #read(node: Node): vector.Lanes {
    return this.#frame.locals.read(node, 0);
  }

  #compute(op: 'add' | 'sub' | 'mul', a: vector.Lanes, b: vector.Lanes): vector.Lanes {
    return vector.arithmetic(op, this.#type, [a, b]);
  }

  #constant(value: number): vector.Lanes {
    return Array.from({ length: vector.width(this.#type) }, () => vector.vectorOf(this.#type, [value]));
  }

  /** Finds the lowest and highest finite coordinate of the rows, with a margin for rounding where space wraps. */
  #enclose(axis: Axis): Code {
    const type = this.#type;
    const own = this.#read(axis.own);
    const finite = this.#kept(axis, Kept.VALUE);
    const margin = this.#compute('mul', this.#read(axis.period.length), this.#constant(ROUNDING[type]));
    const extreme = (op: 'min' | 'max', start: number): vector.Lanes =>
      [0, 1, 2, 3].reduce<vector.Lanes>(
        (others, lane) =>
          vector.extreme(
            op,
            type,
            others,
            finite.map(() => vector.broadcast(type, finite.map(get), lane)),
          ),
        this.#constant(start),
      );
    return [
      assign(finite, this.#compute('add', own, this.#compute('sub', own, own))),
      assign(
        this.#kept(axis, Kept.LOW),
        this.#compute('sub', extreme('min', Number.POSITIVE_INFINITY), margin),
      ),
      assign(
        this.#kept(axis, Kept.HIGH),
        this.#compute('add', extreme('max', Number.NEGATIVE_INFINITY), margin),
      ),
    ];
  }

  /** Leaves how far four candidates are outside the box along an axis. No row's own offset rounds to less. */
  #measure(axis: Axis, isWrapped: boolean): Code {
    const type = this.#type;
    const [low, high, value] = [Kept.LOW, Kept.HIGH, Kept.VALUE].map((which) =>
      this.#kept(axis, which).map(get),
    );
    const update = (lanes: vector.Lanes): Code => assign(this.#kept(axis, Kept.VALUE), lanes);
    const address = add(
      this.#frame.addressOf(axis.slot),
      shiftLeft(get(this.#state.next), Math.log2(sizeOf({ type }))),
    );
    const centre = this.#compute('mul', this.#compute('add', low!, high!), this.#constant(0.5));
    const periods = wholePeriods(
      type,
      this.#compute('sub', value!, centre),
      this.#read(axis.period.length),
      this.#read(axis.period.inverse),
    );
    const nearest = vector.extreme('min', type, vector.extreme('max', type, value!, low!), high!);
    return [
      update(loadRows({ type, spacing: 1 }, address, 0)),
      isWrapped ? update(this.#compute('sub', value!, periods)) : [],
      update(this.#compute('sub', value!, nearest)),
    ];
  }

  #siftFour(isWrapped: boolean): Code {
    const { axes, ranges, radiusSquared } = this.#search;
    const { next, hits, queueEnd } = this.#state;
    const squared = axes
      .map((axis) => this.#kept(axis, Kept.VALUE).map(get))
      .map((offset) => this.#compute('mul', offset, offset))
      .reduce((sum, square) => this.#compute('add', sum, square));
    const lanes = vector.access(0x00, 0, add(this.#frame.addressOf(ranges), shiftLeft(get(hits), 4)));
    return [
      axes.map((axis) => this.#measure(axis, isWrapped)),
      set(hits, vector.bitmask(vector.comparison('lt', this.#type, [squared, this.#read(radiusSquared)]))),
      vector.access(
        0x0b,
        0,
        get(queueEnd),
        vector.arithmetic('add', 'i32', [[lanes], [vector.splat(get(next))]]),
      ),
      set(queueEnd, add(get(queueEnd), shiftLeft(scalar.countBits(get(hits)), 2))),
      advance(next, 4),
    ];
  }
}
