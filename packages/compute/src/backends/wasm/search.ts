// A loop over neighbours has two phases. The first takes four candidates at a time, and queues those that are near
// any of the group's rows. The second runs the body for each, with the rows as lanes. Neither has a branch that
// depends on a distance, since the processor would guess it wrong, and the body is spared most candidates.

import type { Candidates, Loop, ValueType } from '../../graph/node.js';
import { searchesOf } from '../../graph/program.js';
import { PlanWord, QUEUE_BATCH, QUEUE_BYTES, RANGE_WRAPS } from '../../graph/search-format.js';
import { Entry } from '../../running/memory/block-table.js';
import { loadRows, sizeOf } from './columns.js';
import { type Code, scalar } from './encoding.js';
import { entryWord, type Frame } from './frame.js';
import { assign } from './locals.js';
import * as vector from './vector.js';

const { get, set, constant, advance, add, below, shiftLeft } = scalar;
const LANES = [0, 1, 2, 3];
const NAMES = ['range', 'rangesEnd', 'next', 'end', 'stop', 'wraps', 'hits', 'queueEnd'] as const;

/** An offset less the nearest whole number of periods. */
export function shortestWay(
  type: ValueType,
  offset: vector.Lanes,
  length: vector.Lanes,
  inverse: vector.Lanes,
): vector.Lanes {
  const turns = vector.arithmetic('nearest', type, [vector.arithmetic('mul', type, [offset, inverse])]);
  return vector.arithmetic('sub', type, [offset, vector.arithmetic('mul', type, [length, turns])]);
}

/** The code of the first phase, for one loop. */
class Sieve {
  readonly #frame: Frame;
  readonly #search: Candidates;
  readonly #type: ValueType;
  readonly #state: Record<(typeof NAMES)[number], number>;

  constructor(frame: Frame, search: Candidates) {
    this.#frame = frame;
    this.#search = search;
    this.#type = search.radiusSquared.type;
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
    const spread = this.#search.axes.map((axis) =>
      LANES.map((lane) =>
        set(
          this.#rowLocal(axis, lane),
          vector.broadcast(this.#type, this.#frame.locals.read(axis.own, 0), lane),
        ),
      ),
    );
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
    return [spread, set(queueEnd, queue), scalar.repeat(piece, scalar.and(this.hasMore, hasRoom))];
  }

  #rangeStart(): Code {
    return scalar.and(scalar.load(get(this.#state.range), 0), constant(~RANGE_WRAPS));
  }

  /** One row's coordinate, in all lanes of one vector. */
  #rowLocal(axis: object, lane: number): number {
    return this.#frame.locals.vectors(axis, 'f32', lane)[0]!;
  }

  #siftFour(wrapped: boolean): Code {
    const frame = this.#frame;
    const type = this.#type;
    const { axes, ranges, radiusSquared } = this.#search;
    const { next, hits, queueEnd } = this.#state;
    const read = (node: typeof radiusSquared): vector.Lanes => frame.locals.read(node, 0);
    const temporary = (owner: object, index: number): number[] =>
      frame.locals.vectors(owner, type, 4 + index);

    const loads = axes.map((axis) => {
      const address = add(frame.addressOf(axis.slot), shiftLeft(get(next), Math.log2(sizeOf({ type }))));
      return assign(temporary(axis, 0), loadRows({ type, spacing: 1 }, address, 0));
    });
    // The same operations, in the same order, as the body's own test.
    const distances = LANES.map((lane) => {
      const offsets = axes.map((axis) => {
        const candidates = temporary(axis, 0).map(get);
        const row = candidates.map(() => get(this.#rowLocal(axis, lane)));
        const offset = temporary(axis, 1);
        const shortest = shortestWay(
          type,
          offset.map(get),
          read(axis.period.length),
          read(axis.period.inverse),
        );
        return [
          assign(offset, vector.arithmetic('sub', type, [candidates, row])),
          wrapped ? assign(offset, shortest) : [],
        ];
      });
      const squared = axes
        .map((axis) =>
          vector.arithmetic('mul', type, [temporary(axis, 1).map(get), temporary(axis, 1).map(get)]),
        )
        .reduce((sum, square) => vector.arithmetic('add', type, [sum, square]));
      // Starting from the radius, the lowest is never NaN, so a row that is nowhere hides no other.
      const before = lane === 0 ? read(radiusSquared) : temporary(axes, 0).map(get);
      return [offsets, assign(temporary(axes, 0), vector.extreme('min', type, before, squared))];
    });
    const isNear = vector.comparison('lt', type, [temporary(axes, 0).map(get), read(radiusSquared)]);
    const lanes = vector.access(0x00, 0, add(frame.addressOf(ranges), shiftLeft(get(hits), 4)));
    return [
      loads,
      distances,
      set(hits, vector.bitmask(isNear)),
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

/** Runs a turn for each candidate that is near a row of the group. */
export function forEachCandidate(
  frame: Frame,
  loop: Loop,
  search: Candidates,
  turn: (depth: number) => Code,
): Code {
  const sieve = new Sieve(frame, search);
  const { index, at } = frame.cursor(loop);
  const offset = frame.report.queues + searchesOf(frame.program).indexOf(loop) * QUEUE_BYTES;
  const queue = add(entryWord(Entry.REPORT), constant(offset));
  const batch = [
    sieve.fill(queue),
    set(at, queue),
    scalar.repeatWhile(scalar.differs(get(at), sieve.queueEnd), [
      set(index, scalar.load(get(at), 0)),
      turn(4),
      advance(at, 4),
    ]),
  ];
  return [sieve.begin(), scalar.repeatWhile(sieve.hasMore, batch)];
}
