import { type Arithmetic, type ColumnType, isFloat, type Node } from '../../graph/node.js';
import { PlanWord } from '../../graph/search-format.js';
import { SLOT_BYTES } from '../../running/uniforms/layout.js';
import { loadEach, loadOne, loadRows, rowBytes, sizeOf } from './columns.js';
import { type Code, scalar } from './encoding.js';
import { type Frame, type Group, UNIFORMS } from './frame.js';
import { assign } from './locals.js';
import { append } from './log.js';
import { wholePeriods } from './sieve.js';
import * as vector from './vector.js';

const { get } = scalar;
const LANES = [0, 1, 2, 3];

/** Computes a node that is no loop into its locals, for one group of rows. */
export function emitStep(frame: Frame, step: Node, group: Group): Code {
  if (step.op === 'append') return append(frame, step, group);
  const own = frame.locals.vectors(step, step.type, group.strand);
  const operands = (): vector.Lanes[] => step.args.map((arg) => frame.locals.read(arg, group.strand));
  if (step.op === 'slow') return slowPath(step, own, operands());
  if (step.op !== 'shortest') return assign(own, lanesOf(frame, step, group));

  const [offset = [], length = [], inverse = []] = operands();
  const shortest = vector.arithmetic('sub', step.type, [
    offset,
    wholePeriods(step.type, offset, length, inverse),
  ]);
  const [plan, axis] = [step.detail >> 2, step.detail & 3];
  const known = frame.wrapping.get(plan);
  if (known !== undefined) return assign(own, known & (1 << axis) ? shortest : offset);
  const wraps = scalar.load(get(frame.columnsAt[plan]!), group.index * 16 + PlanWord.WRAPS * 4);
  return [
    assign(own, offset),
    scalar.when(scalar.and(wraps, scalar.constant(1 << axis)), assign(own, shortest)),
  ];
}

function slowPath({ detail }: Node, own: number[], [where = [], a = [], b = []]: vector.Lanes[]): Code {
  const calls = LANES.map((lane) => {
    const half = own[lane >> 1]!;
    const result = scalar.callSlowPath(detail, vector.doubleAt(a, lane), vector.doubleAt(b, lane));
    return scalar.when(
      vector.intAt(where, lane),
      scalar.set(half, vector.withDouble(get(half), lane, result)),
    );
  });
  return [assign(own, a), scalar.when(vector.anyLane(where), calls)];
}

/** Loads the elements that an index picks, which lie `spacing` bytes apart. */
function pick(
  frame: Frame,
  type: ColumnType,
  base: Code,
  spacing: number,
  index: Node,
  group: Group,
): vector.Lanes {
  const address = (at: Code): Code => scalar.add(base, scalar.shiftLeft(at, Math.log2(spacing)));
  if (index.op === 'index') return loadOne(type, address(get(frame.cursor(index.scope!).index)));
  const addressOf = (lane: number): Code =>
    address(vector.intAt(frame.locals.read(index, group.strand), lane));
  return frame.uneven.has(index) ? loadEach(type, addressOf) : loadOne(type, addressOf(0));
}

function isZero({ op, detail }: Node): boolean {
  return op === 'const' && Object.is(detail, 0);
}

/** Whether a float is neither NaN nor equal to one with another sign. */
function isPlainConstant({ op, detail }: Node): boolean {
  return op === 'const' && Math.abs(detail) > 0;
}

function lanesOf(frame: Frame, step: Node, group: Group): vector.Lanes {
  const { op, type, args, detail, scope } = step;
  const { index, strand } = group;
  const read = (node: Node): vector.Lanes => frame.locals.read(node, strand);
  if (op === 'result') return read(args[0]!.loop!.carries[detail]!.carry);
  const operands = args.map(read);
  const [a = [], b = [], c = []] = operands;
  switch (op) {
    case 'const':
      return [vector.vectorOf(type, [detail])];
    case 'uniform':
      return [vector.loadSplat(type, get(UNIFORMS), detail * SLOT_BYTES)];
    case 'length':
      return [vector.loadSplat(type, get(UNIFORMS), detail * SLOT_BYTES + 4)];
    case 'item':
      return [vector.loadSplat(type, get(frame.cursor(scope!).at), detail * SLOT_BYTES)];
    case 'index':
      if (scope!.over!.kind === 'items') return [vector.splat(get(frame.cursor(scope!).index))];
      return [vector.loadSplat(type, get(frame.cursor(scope!).at), 0)];
    case 'slot':
      return pick(frame, type === 'bool' ? 'i32' : type, get(UNIFORMS), SLOT_BYTES, args[0]!, group);
    case 'gather':
      return pick(
        frame,
        step.stored!,
        frame.addressOf(detail),
        sizeOf({ type: step.stored! }),
        args[0]!,
        group,
      );
    case 'load': {
      const layout = frame.program.columns[detail]!;
      return loadRows(layout, get(frame.columnsAt[detail]!), index * 4 * rowBytes(layout));
    }
    case 'valid': {
      const rows = vector.vectorOf(
        'i32',
        LANES.map((lane) => index * 4 + lane),
      );
      return vector.comparison('lt', 'i32', [[rows], [vector.splat(get(frame.rowsLeft))]]);
    }
    case 'eq':
    case 'ne':
    case 'lt':
    case 'le':
      return vector.comparison(op, args[0]!.type, operands);
    case 'shl':
    case 'shr':
      return [vector.shifted(op, type, a, detail)];
    case 'select':
      if (isZero(args[2]!)) return vector.masked(a, b, true);
      if (isZero(args[1]!)) return vector.masked(a, c, false);
      if (args[1]!.op === 'neg' && args[1]!.args[0] === args[2] && isFloat(type)) {
        return vector.flipSigns(c, vector.masked(a, vector.signBits(type), true));
      }
      return vector.chosen(a, b, c);
    case 'neg':
      return isFloat(type)
        ? vector.flipSigns(a, vector.signBits(type))
        : vector.arithmetic(op, type, operands);
    case 'abs':
      return isFloat(type) ? vector.clearSigns(type, a) : vector.arithmetic(op, type, operands);
    case 'convert':
      return vector.converted(args[0]!.type, type, a);
    case 'pow2':
      return vector.powerOfTwo(type, a);
    case 'bits':
      return [vector.highBits(a)];
    case 'min':
    case 'max':
      if (isFloat(type) && isPlainConstant(args[1]!)) return vector.extreme(op, type, a, b);
      if (isFloat(type) && isPlainConstant(args[0]!)) return vector.extreme(op, type, b, a);
      return vector.arithmetic(op, type, operands);
    default:
      return vector.arithmetic(op as Arithmetic, type, operands);
  }
}
