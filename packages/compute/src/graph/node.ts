/** The type of a value in a kernel. Columns of 8 and 16 bits are computed as `'i32'`. */
export type ValueType = 'f32' | 'f64' | 'i32' | 'u32' | 'bool';

/** The field types that a kernel can read and write. */
export type ColumnType = ValueType | 'i8' | 'i16' | 'u8' | 'u16';

/** Operations that give the type of their operands. */
export type Arithmetic =
  | ('add' | 'sub' | 'mul' | 'div' | 'min' | 'max')
  | ('neg' | 'abs' | 'sqrt' | 'floor' | 'ceil' | 'trunc' | 'nearest')
  | ('and' | 'or' | 'xor' | 'not');

/** Operations that give a `'bool'`. */
export type Comparison = 'eq' | 'ne' | 'lt' | 'le';

/**
 * All that a back end implements. The rest (sine, rounding, integer division) is built from these,
 * which is why back ends cannot disagree.
 */
type Op =
  | Arithmetic
  | Comparison
  | 'shl' // by `detail` bits
  | 'shr'
  | 'select'
  | 'convert'
  | 'pow2' // of an i32 within the normal exponents
  | 'bits' // the highest 32 of a float, as an i32
  | 'slow' // (where, a, b): calls the function numbered `detail` in `slow-paths.ts`, and gives `a` elsewhere
  | 'const' // `detail` is the value; true is -1, a mask of all bits
  | 'uniform' // `detail` is the slot
  | 'length' // of the list whose slot is `detail`
  | 'slot' // the uniform in the slot that its operand numbers
  | 'gather' // (index): an element of the array whose slot is `detail`
  | 'load' // `detail` is the column
  | 'valid' // false for the padding after the last row
  | 'shortest' // (offset, period, inverse): the short way round. `detail` is 4 times the plan's column, plus the axis
  | 'append' // (previous append, where, a, b): adds a record for the output `detail` to the block's log
  | 'index' // of the loop's current item or candidate
  | 'item' // `detail` is the slot within the loop's current item
  | 'carry' // what the loop's previous turn left
  | 'loop'
  | 'result'; // `detail` is the index of the carry

/** One step of an expression graph. */
export interface Node {
  readonly op: Op;
  readonly type: ValueType;
  readonly args: readonly Node[];
  readonly detail: number;
  /** The innermost loop whose turn this node depends on. */
  readonly scope: Loop | undefined;
  /** For `'loop'`: the loop that it runs. */
  readonly loop?: Loop;
  /** For `'gather'`: the type of the elements. */
  readonly stored?: ColumnType;
}

/** The items of a list, or the elements of an array, whose length is in this slot of the uniforms. */
export interface Items {
  readonly kind: 'items';
  readonly slot: number;
  /** Slots in each item of a list. */
  readonly stride: number;
}

/** The length of space along one axis, where it wraps. */
export interface Period {
  readonly length: Node;
  readonly inverse: Node;
}

/**
 * The entities that may be near a group of four rows. A back end may skip any that is not within the radius of
 * one of them. `search-format.ts` describes the memory.
 */
export interface Candidates {
  readonly kind: 'candidates';
  /** The column that holds each group's plan. */
  readonly plan: number;
  /** The slot of the ranges that the plans point into. */
  readonly ranges: number;
  /** For each axis: the slot of the candidates' coordinates, and the coordinate of the row. */
  readonly axes: readonly { readonly slot: number; readonly own: Node; readonly period: Period }[];
  readonly radiusSquared: Node;
}

/** A value that one turn of a loop hands to the next. */
export interface Carry {
  readonly carry: Node;
  readonly first: Node;
  next: Node;
  /** A cheaper `next` that is right only for rows that stay in the loop. It serves if no result is read. */
  nextWhileRunning?: Node | undefined;
}

/** Steps that repeat. All rows take every turn, so those that have left must keep their values by a mask. */
export interface Loop {
  /** What it takes one turn for. Without that, only the condition ends it. */
  readonly over: Items | Candidates | undefined;
  /** Tested before each turn. The loop ends when it holds for no row. */
  condition?: Node | undefined;
  readonly depth: number;
  readonly carries: Carry[];
  /** Whether its body is still being built. */
  open: boolean;
}

/** Whether a type is `'f32'` or `'f64'`. */
export function isFloat(type: ColumnType): boolean {
  return type === 'f32' || type === 'f64';
}

/** The type in which a column is computed. */
export function valueTypeOf(type: ColumnType): ValueType {
  return type === 'i8' || type === 'i16' || type === 'u8' || type === 'u16' ? 'i32' : type;
}

/** The type in which a column is loaded. A bool lies in memory as 0 or 1. */
export function loadedTypeOf(type: ColumnType): ValueType {
  return type === 'bool' ? 'i32' : valueTypeOf(type);
}

/** Makes a node in the innermost loop of its operands, so that all else is computed outside. */
export function node(op: Op, type: ValueType, args: readonly Node[] = [], detail = 0): Node {
  let scope: Loop | undefined;
  for (const arg of args) if (arg.scope && arg.scope.depth > (scope?.depth ?? 0)) scope = arg.scope;
  return { op, type, args, detail, scope };
}

/** A constant. */
export function literal(type: ValueType, value: number): Node {
  return node('const', type, [], type === 'f32' ? Math.fround(value) : value);
}

function like(model: Node, operand: Node | number): Node {
  return typeof operand === 'number' ? literal(model.type, operand) : operand;
}

/** An operation on one or two operands of one type. */
export function apply(op: Arithmetic, a: Node, b?: Node | number): Node {
  return node(op, a.type, b === undefined ? [a] : [a, like(a, b)]);
}

/** A comparison of two operands of one type. */
export function compare(op: Comparison, a: Node, b: Node | number): Node {
  return node(op, 'bool', [a, like(a, b)]);
}

/** `yes` where the condition holds, else `no`. */
export function select(condition: Node, yes: Node, no: Node | number): Node {
  if (condition.op === 'not') return select(condition.args[0]!, like(yes, no), yes);
  return node('select', yes.type, [condition, yes, like(yes, no)]);
}

/** A conversion. Floats saturate into integers, and NaN gives 0. */
export function convert(value: Node, type: ValueType): Node {
  if (value.type === type) return value;
  if (type === 'bool') return compare('ne', value, 0);
  if (value.type === 'bool') return select(value, literal(type, 1), 0);
  return node('convert', type, [value]);
}

/** An element of the array in a slot. The index must be within the array, or 0, in every lane. */
export function gather(slot: number, stored: ColumnType, index: Node): Node {
  return { ...node('gather', loadedTypeOf(stored), [index], slot), stored };
}

/** A node that has a value of its own in each turn of a loop. */
export function turnNode(op: 'carry' | 'item' | 'index', type: ValueType, loop: Loop, detail = 0): Node {
  return { op, type, args: [], detail, scope: loop };
}

/** Ends the building of a loop within `scope`, and gives what each carry holds after the last turn. */
export function closeLoop(loop: Loop, scope: Loop | undefined): Node[] {
  loop.open = false;
  const run: Node = { op: 'loop', type: 'i32', args: [], detail: 0, scope, loop };
  return loop.carries.map(({ carry }, index) => node('result', carry.type, [run], index));
}
