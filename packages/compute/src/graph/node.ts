/** The type of a symbolic value. Columns of 8 and 16 bits are computed as `'i32'`. */
export type ValueType = 'f32' | 'f64' | 'i32' | 'u32' | 'bool';

/** The field types that a kernel can read and write. */
export type ColumnType = ValueType | 'i8' | 'i16' | 'u8' | 'u16';

/** Operations that give the type of their operands. */
export type Arithmetic =
  | ('add' | 'sub' | 'mul' | 'div' | 'min' | 'max')
  | ('neg' | 'abs' | 'sqrt' | 'floor' | 'ceil' | 'trunc')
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
  | 'const' // `detail` is the value; true is -1, a mask of all bits
  | 'uniform' // `detail` is the slot
  | 'length' // of the list whose slot is `detail`
  | 'load' // `detail` is the column
  | 'valid' // false for the padding after the last row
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
}

/** A fold over a list uniform. */
export interface Loop {
  /** The slot of the list. */
  readonly slot: number;
  /** Slots in each item. */
  readonly stride: number;
  readonly depth: number;
  readonly carries: { readonly carry: Node; readonly first: Node; next: Node }[];
  /** Whether its callback is still running. */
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
  return node('select', yes.type, [condition, yes, like(yes, no)]);
}

/** A conversion. Floats saturate into integers, and NaN gives 0. */
export function convert(value: Node, type: ValueType): Node {
  if (value.type === type) return value;
  if (type === 'bool') return compare('ne', value, 0);
  if (value.type === 'bool') return select(value, literal(type, 1), 0);
  return node('convert', type, [value]);
}
