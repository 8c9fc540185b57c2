import { loadRows, sizeOf } from '../columns.js';
import { type Code, scalar } from '../encoding.js';
import * as vector from '../vector.js';
import { type Builder, element } from './builder.js';

/** The type of coordinates. */
export type Float = 'f32' | 'f64';

/** The vector arguments that describe the cells, with a lane for each axis. */
export const CellVector = { LOW: 0, SCALE: 1, LAST: 2 } as const;

/** The cells of some coordinates, as `cellAlong` gives them. */
export function cellsOf(
  code: Builder,
  type: Float,
  values: vector.Lanes,
  [low, scale, last]: readonly vector.Lanes[],
): vector.Lanes {
  const scaled = vector.arithmetic('mul', type, [vector.arithmetic('sub', type, [values, low!]), scale!]);
  const cells = vector.converted(type, 'i32', code.keepLanes(type, scaled));
  const inside = vector.arithmetic('max', 'i32', [cells, [vector.vectorOf('i32', [0])]]);
  return code.keepLanes('i32', vector.arithmetic('min', 'i32', [inside, last!]));
}

/** Four coordinates, which are NaN unless they are finite. */
function loadFinite(code: Builder, type: Float, array: Code, index: Code): vector.Lanes {
  const values = code.keepLanes(
    type,
    loadRows({ type, spacing: 1 }, element(array, index, sizeOf({ type })), 0),
  );
  return code.keepLanes(
    type,
    vector.arithmetic('add', type, [values, vector.arithmetic('sub', type, [values, values])]),
  );
}

/** Words: the coordinates and their number. It leaves the lowest and the highest of each lane in two f64 vectors. */
export function bound(code: Builder, type: Float): void {
  const [values, count, index] = [code.word(0), code.word(1), code.variable(scalar.constant(0))];
  const [low, setLow] = code.lanes(type, [vector.vectorOf(type, [Number.POSITIVE_INFINITY])]);
  const [high, setHigh] = code.lanes(type, [vector.vectorOf(type, [Number.NEGATIVE_INFINITY])]);
  code.while(scalar.below(index.value, count), () => {
    const four = loadFinite(code, type, values, index.value);
    setLow(vector.extreme('min', type, low, four));
    setHigh(vector.extreme('max', type, high, four));
    index.add(4);
  });
  code.setVector('f64', 0, vector.converted(type, 'f64', low));
  code.setVector('f64', 1, vector.converted(type, 'f64', high));
}

/** Words: three for the coordinates, their number, the cell of each, the counts, and the cell for nowhere. */
export function count(code: Builder, type: Float, axes: number): void {
  const [total, cellOf, counts] = [code.word(3), code.word(4), code.word(5)];
  const nowhere = code.keepLanes('i32', [vector.splat(code.word(6))]);
  const perAxis = Array.from({ length: axes }, (_, axis) => {
    const spread = (of: Float | 'i32', index: number): vector.Lanes =>
      code.keepLanes(of, [vector.broadcast(of, code.vector(of, index), axis)]);
    const cells = [
      spread(type, CellVector.LOW),
      spread(type, CellVector.SCALE),
      spread('i32', CellVector.LAST),
    ];
    const size = vector.arithmetic('add', 'i32', [cells[2]!, [vector.vectorOf('i32', [axis === 0 ? 2 : 1])]]);
    return { array: code.word(axis), cells, size: code.keepLanes('i32', size) };
  });
  const index = code.variable(scalar.constant(0));
  code.while(scalar.below(index.value, total), () => {
    let [cell, isSomewhere]: vector.Lanes[] = [];
    for (const { array, cells, size } of perAxis.toReversed()) {
      const values = loadFinite(code, type, array, index.value);
      const [along, isNumber] = [
        cellsOf(code, type, values, cells),
        vector.comparison('eq', type, [values, values]),
      ];
      cell = cell
        ? vector.arithmetic('add', 'i32', [vector.arithmetic('mul', 'i32', [cell, size]), along])
        : along;
      isSomewhere = isSomewhere ? vector.arithmetic('and', 'bool', [isSomewhere, isNumber]) : isNumber;
    }
    const four = code.keepLanes('i32', vector.chosen(isSomewhere!, cell!, nowhere));
    code.do(vector.access(0x0b, 0, element(cellOf, index.value), four));
    for (const lane of [0, 1, 2, 3]) {
      const counter = code.keep(element(counts, vector.intAt(four, lane)));
      code.do(scalar.store(counter, 0, scalar.add(scalar.load(counter, 0), scalar.constant(1))));
    }
    index.add(4);
  });
}

/** Words: the counts, the number of cells, and the cells of a strip. */
export function accumulate(code: Builder): void {
  const [at, place] = [code.variable(code.word(0)), code.variable(scalar.constant(0))];
  const [end, stripCells] = [code.keep(element(at.value, code.word(1))), code.word(2)];
  const add = (): void => {
    place.set(scalar.add(place.value, scalar.load(at.value, 0)));
    code.do(scalar.store(at.value, 0, place.value));
    at.add(4);
  };
  code.while(scalar.differs(at.value, end), () => {
    code.while(scalar.differs(at.value, code.keep(element(at.value, stripCells))), add);
    place.set(scalar.and(scalar.add(place.value, scalar.constant(3)), scalar.constant(~3)));
  });
  add();
}

/** Words: the cell of each point, their number, the ends of the cells, and the order. */
export function place(code: Builder): void {
  const [places, number, ends, order] = [
    code.word(0),
    code.variable(code.word(1)),
    code.word(2),
    code.word(3),
  ];
  code.while(number.value, () => {
    const own = code.keep(element(places, number.value));
    const end = code.keep(element(ends, scalar.load(own, 0)));
    const taken = code.keep(scalar.sub(scalar.load(end, 0), scalar.constant(1)));
    code.do([scalar.store(end, 0, taken), scalar.store(own, 0, taken)]);
    code.do(scalar.store(element(order, taken), 0, number.value));
    number.add(-1);
  });
}
