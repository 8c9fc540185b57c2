// Plans the groups whose rows lie close together, and whose box reaches round at most one edge of each axis.
// The lanes of its vectors are the axes.

import { PlanWord, RANGE_WRAPS } from '../../../graph/search-format.js';
import { loadRows, sizeOf } from '../columns.js';
import { type Code, scalar } from '../encoding.js';
import * as vector from '../vector.js';
import { type Builder, element, type Variable } from './builder.js';
import { CellVector, cellsOf, type Float } from './sorting.js';

type Lanes = vector.Lanes;

/** The i32 arguments, after three for the coordinates. `ROW` and `END` are also its results. */
export const PlanArgument = { ROW: 3, TO: 4, STARTS: 5, PLANS: 6, WORDS: 7, END: 8, LIMIT: 9 } as const;

/** The vector arguments, after those of the cells. They are the members of `Reach`. */
export const REACH_VECTORS = [
  'distance',
  'longest',
  'low',
  'high',
  'innerLow',
  'innerHigh',
  'period',
  'margin',
] as const;
export const FIRST_REACH_VECTOR = 3;

/** Along each axis: the cells of the box, and all cells to visit, among which those in the gap are left out. */
interface Span {
  readonly from: Lanes;
  readonly to: Lanes;
  readonly first: Lanes;
  readonly last: Lanes;
  /** The cell before the gap, and the one after it. */
  readonly beforeGap: Lanes;
  readonly afterGap: Lanes;
}

class Planner {
  readonly #code: Builder;
  readonly #type: Float;
  readonly #axes: number;
  readonly #coordinates: Code[];
  readonly #row: Variable;
  readonly #end: Variable;
  readonly #starts: Code;
  readonly #words: Code;
  readonly #stripCells: Code;
  readonly #layerStrips: Code;

  constructor(code: Builder, type: Float, axes: number) {
    const last = code.vector('i32', CellVector.LAST);
    this.#code = code;
    this.#type = type;
    this.#axes = axes;
    this.#coordinates = Array.from({ length: axes }, (_, axis) => code.word(axis));
    this.#row = code.variable(code.word(PlanArgument.ROW));
    this.#end = code.variable(code.word(PlanArgument.END));
    this.#starts = code.word(PlanArgument.STARTS);
    this.#words = code.word(PlanArgument.WORDS);
    this.#stripCells = code.keep(scalar.add(vector.intAt(last, 0), scalar.constant(2)));
    this.#layerStrips = code.keep(scalar.add(vector.intAt(last, 1), scalar.constant(1)));
  }

  write(): void {
    const code = this.#code;
    const [to, plans, limit] = [PlanArgument.TO, PlanArgument.PLANS, PlanArgument.LIMIT].map((word) =>
      code.word(word),
    );
    const goesOn = scalar.and(scalar.below(this.#row.value, to!), scalar.below(this.#end.value, limit!));
    code.while(goesOn, () => {
      const plan = code.keep(element(plans!, this.#row.value));
      code.do(scalar.store(plan, PlanWord.FIRST * 4, this.#end.value));
      code.do(scalar.store(plan, PlanWord.WRAPS * 4, this.#group()));
      code.do(scalar.store(plan, PlanWord.END * 4, this.#end.value));
      this.#row.add(4);
    });
    this.#stop();
  }

  /** Adds the ranges of one group, and gives a bit for each axis on which it wraps. */
  #group(): Code {
    const code = this.#code;
    const [lowest, highest] = this.#extremes();
    const distance = this.#reach('distance');
    const [low, high] = [this.#float('sub', lowest, distance), this.#float('add', highest, distance)];
    const isUsual = [
      this.#isAtMost(this.#float('sub', highest, lowest), this.#reach('longest')),
      this.#isAtMost(lowest, highest),
      this.#isAtMost(low, this.#reach('high')),
      this.#isAtMost(this.#reach('low'), high),
    ].reduce((a, b) => vector.arithmetic('and', 'bool', [a, b]));
    this.#stopIfAny(vector.arithmetic('not', 'bool', [isUsual]));

    const [from, to] = [this.#cells(low), this.#cells(high)];
    const wrapsDown = code.keepLanes('bool', this.#isAtMost(low, this.#reach('innerLow')));
    const wrapsUp = code.keepLanes('bool', this.#isAtMost(this.#reach('innerHigh'), high));
    const wraps = code.keep(this.#axesOf(vector.arithmetic('or', 'bool', [wrapsDown, wrapsUp])));
    code.if(
      wraps,
      () => this.#addWrapped(this.#spanOf([low, high], [from, to], wrapsDown, wrapsUp), wraps),
      () => this.#addPlain(from, to),
    );
    return wraps;
  }

  /** The lowest and highest coordinates of the group. Its padding is NaN, which counts as neither. */
  #extremes(): [Lanes, Lanes] {
    const [code, type] = [this.#code, this.#type];
    const loads = this.#coordinates.map((array) =>
      code.keepLanes(
        type,
        loadRows({ type, spacing: 1 }, element(array, this.#row.value, sizeOf({ type })), 0),
      ),
    );
    const [x, y, z = y] = loads as [Lanes, Lanes, Lanes?];
    const rows = [0, 1, 2, 3].map((lane) => code.keepLanes(type, vector.gatherLane(type, [x, y, z], lane)));
    const fold = (op: 'min' | 'max', start: number): Lanes => {
      const first = code.keepLanes(type, [vector.vectorOf(type, [start])]);
      return code.keepLanes(
        type,
        rows.reduce((a, b) => vector.extreme(op, type, a, b), first),
      );
    };
    return [fold('min', Number.POSITIVE_INFINITY), fold('max', Number.NEGATIVE_INFINITY)];
  }

  #spanOf([low, high]: [Lanes, Lanes], [from, to]: [Lanes, Lanes], wrapsDown: Lanes, wrapsUp: Lanes): Span {
    const code = this.#code;
    const [period, margin] = [this.#reach('period'), this.#reach('margin')];
    const moved = (edge: Lanes): Lanes =>
      code.keepLanes(
        this.#type,
        vector.chosen(wrapsDown, this.#float('add', edge, period), this.#float('sub', edge, period)),
      );
    const imageFrom = this.#cells(this.#float('sub', moved(low), margin));
    const imageTo = this.#cells(this.#float('add', moved(high), margin));
    const either = (down: Lanes, up: Lanes, neither: Lanes): Lanes =>
      code.keepLanes('i32', vector.chosen(wrapsDown, down, vector.chosen(wrapsUp, up, neither)));
    const after = vector.arithmetic('add', 'i32', [to, [vector.vectorOf('i32', [1])]]);
    const [beforeGap, afterGap] = [either(to, imageTo, to), either(imageFrom, from, after)];
    const overlaps = vector.comparison('le', 'i32', [afterGap, beforeGap]);
    const wrapsTwice = vector.arithmetic('and', 'bool', [wrapsDown, wrapsUp]);
    this.#stopIfAny(vector.arithmetic('or', 'bool', [overlaps, wrapsTwice]));
    return {
      from,
      to,
      first: either(from, imageFrom, from),
      last: either(imageTo, to, to),
      beforeGap,
      afterGap,
    };
  }

  #addPlain(from: Lanes, to: Lanes): void {
    const code = this.#code;
    const [fromX, toX] = [code.keep(vector.intAt(from, 0)), code.keep(vector.intAt(to, 0))];
    const along = (axis: number, visit: (cell: Code) => void): void => {
      const [cell, last] = [code.variable(vector.intAt(from, axis)), code.keep(vector.intAt(to, axis))];
      code.while(scalar.isZero(scalar.greater(cell.value, last)), () => {
        visit(cell.value);
        cell.add(1);
      });
    };
    this.#forEachStrip(along, (strip) =>
      this.#addRange(this.#startOf(strip, fromX), this.#endOf(strip, toX), scalar.constant(0)),
    );
  }

  #addWrapped(span: Span, wraps: Code): void {
    const code = this.#code;
    const at = (name: keyof Span, axis: number): Code => code.keep(vector.intAt(span[name], axis));
    const [first, beforeGap, afterGap, last] = [
      at('first', 0),
      at('beforeGap', 0),
      at('afterGap', 0),
      at('last', 0),
    ];
    const flags: Code[] = [];
    const along = (axis: number, visit: (cell: Code) => void): void => {
      const [cell, from, to] = [code.variable(at('first', axis)), at('from', axis), at('to', axis)];
      const [before, after, end] = [at('beforeGap', axis), at('afterGap', axis), at('last', axis)];
      code.while(scalar.isZero(scalar.greater(cell.value, end)), () => {
        flags.push(code.keep(scalar.below(scalar.sub(to, from), scalar.sub(cell.value, from))));
        visit(cell.value);
        cell.set(
          scalar.choose(
            scalar.differs(cell.value, before),
            scalar.add(cell.value, scalar.constant(1)),
            after,
          ),
        );
      });
    };
    this.#forEachStrip(along, (strip) => {
      const inTwoParts = (): void => {
        // Rounded to fours, the parts may overlap, and then either may hold candidates of the other.
        const [middle, start] = [this.#endOf(strip, beforeGap), this.#startOf(strip, afterGap)];
        this.#addRange(this.#startOf(strip, first), middle, scalar.constant(RANGE_WRAPS));
        const later = code.keep(scalar.choose(scalar.below(start, middle), middle, start));
        this.#addRange(later, this.#endOf(strip, last), scalar.constant(RANGE_WRAPS));
      };
      const inOnePart = (): void =>
        this.#addRange(this.#startOf(strip, first), this.#endOf(strip, last), flags.reduce(scalar.or));
      code.if(scalar.and(wraps, scalar.constant(1)), inTwoParts, inOnePart);
    });
  }

  /** Visits the address at which each strip's cells begin. */
  #forEachStrip(
    along: (axis: number, visit: (cell: Code) => void) => void,
    visit: (strip: Code) => void,
  ): void {
    const layer = (firstStrip: Code): void =>
      along(1, (y) =>
        visit(
          this.#code.keep(element(this.#starts, scalar.mul(scalar.add(firstStrip, y), this.#stripCells))),
        ),
      );
    if (this.#axes === 2) layer(scalar.constant(0));
    else along(2, (z) => layer(this.#code.keep(scalar.mul(z, this.#layerStrips))));
  }

  #startOf(strip: Code, cell: Code): Code {
    return this.#code.keep(scalar.and(scalar.load(element(strip, cell), 0), scalar.constant(~3)));
  }

  #endOf(strip: Code, cell: Code): Code {
    const end = scalar.add(scalar.load(element(strip, cell), 4), scalar.constant(3));
    return this.#code.keep(scalar.and(end, scalar.constant(~3)));
  }

  /** An empty range is written too, but the next one takes its place. */
  #addRange(start: Code, stop: Code, flags: Code): void {
    const at = this.#code.keep(element(this.#words, this.#end.value));
    this.#code.do([scalar.store(at, 0, scalar.or(start, flags)), scalar.store(at, 4, stop)]);
    this.#end.set(scalar.add(this.#end.value, scalar.shiftLeft(scalar.below(start, stop), 1)));
  }

  #stopIfAny(mask: Lanes): void {
    this.#code.if(this.#axesOf(mask), () => this.#stop());
  }

  #stop(): void {
    this.#code.setWord(PlanArgument.ROW, this.#row.value);
    this.#code.setWord(PlanArgument.END, this.#end.value);
    this.#code.return();
  }

  #axesOf(mask: Lanes): Code {
    return scalar.and(vector.bitmask(mask), scalar.constant(2 ** this.#axes - 1));
  }

  #reach(name: (typeof REACH_VECTORS)[number]): Lanes {
    return this.#code.vector(this.#type, FIRST_REACH_VECTOR + REACH_VECTORS.indexOf(name));
  }

  #float(op: 'add' | 'sub', a: Lanes, b: Lanes): Lanes {
    return this.#code.keepLanes(this.#type, vector.arithmetic(op, this.#type, [a, b]));
  }

  #isAtMost(a: Lanes, b: Lanes): Lanes {
    return vector.comparison('le', this.#type, [a, b]);
  }

  #cells(values: Lanes): Lanes {
    const [code, type] = [this.#code, this.#type];
    const cells = [
      code.vector(type, CellVector.LOW),
      code.vector(type, CellVector.SCALE),
      code.vector('i32', CellVector.LAST),
    ];
    return cellsOf(code, type, values, cells);
  }
}

/** Writes the routine `planGroups`. */
export function planGroups(code: Builder, type: Float, axes: number): void {
  new Planner(code, type, axes).write();
}
