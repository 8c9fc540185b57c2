import { describeValue, onRejection } from '@orrery/diagnostics/checks';
import { badOutput, escapedValue } from '../errors/definition.js';
import { apply, convert, literal, type Node, node, select } from '../graph/node.js';
import type { Accumulator } from '../graph/program.js';
import type { Trace, Traced } from './trace.js';
import { NUMBERS, receiver, Symbolic, traceOf } from './value.js';
import type { NumberType, Value } from './value-type.js';

/** A number over all rows, for a kernel's body to return. */
export interface Reduction {
  readonly kind: 'reduction';
}

/** The rows that meet a condition, for a kernel's body to return. */
export interface Collection {
  readonly kind: 'collection';
}

/** What a kernel's body may return. A `Value` is what an arrow function that assigns gives; it is ignored. */
export type Outputs =
  // biome-ignore lint/suspicious/noConfusingVoidType: a body with no return statement has this type.
  void | Value | Reduction | Collection | Readonly<Record<string, Reduction | Collection>>;

/** What a run gives for these outputs, where `Id` identifies a collected row. */
export type Results<O, Id> = O extends Reduction
  ? number
  : O extends Collection
    ? readonly Id[]
    : O extends Readonly<Record<string, Reduction | Collection>>
      ? { [K in keyof O]: O[K] extends Reduction ? number : readonly Id[] }
      : undefined;

/** Where one result is found in the reports of the blocks. */
export interface OutputPlace {
  /** Its key, unless the body returned it alone. */
  readonly name: string | undefined;
  readonly accumulator: number;
  /** For a collection, whose accumulator counts the rows. */
  readonly mask: number | undefined;
}

class Output<Kind> implements Traced {
  used = false;

  constructor(
    readonly kind: Kind,
    readonly trace: Trace | undefined,
    readonly label: string,
    readonly accumulator: Accumulator,
    readonly mask?: Node,
  ) {
    trace?.watch(this);
  }
}

function rowsWhere(condition: unknown, trace: Trace | undefined, method: string): Node {
  return apply('and', node('valid', 'bool'), receiver(condition, trace, method, ['bool']));
}

function reduction(
  method: string,
  op: Accumulator['op'],
  identity: number,
  value: unknown,
  where: unknown,
): Reduction {
  const trace = traceOf([value, where]);
  const given = receiver(value, trace, method, NUMBERS);
  const rows = where === undefined ? node('valid', 'bool') : rowsWhere(where, trace, method);
  // Doubles keep sums accurate, and give integers an infinite identity. An f32 is masked while it is narrow.
  const masked = select(rows, given.type === 'f32' ? given : convert(given, 'f64'), identity);
  const accumulator = { op, identity, value: op === 'add' ? convert(masked, 'f64') : masked };
  return new Output('reduction' as const, trace, `${method}(…)`, accumulator);
}

function counter(rows: Node): Accumulator {
  return { op: 'add', identity: 0, value: node('and', 'i32', [rows, literal('i32', 1)]) };
}

/** Reductions over all rows, or over those where a condition holds. Return them from the kernel's body. */
export const reduce = {
  /** The sum, added up in f64 in an order that no back end or thread count changes. */
  sum(value: Value<NumberType>, where?: Value<'bool'>): Reduction {
    return reduction('reduce.sum', 'add', 0, value, where);
  },
  /** The lowest value, as with `Math.min`: `Infinity` for no rows, NaN if any is NaN. */
  min(value: Value<NumberType>, where?: Value<'bool'>): Reduction {
    return reduction('reduce.min', 'min', Number.POSITIVE_INFINITY, value, where);
  },
  /** The highest value, as with `Math.max`: `-Infinity` for no rows, NaN if any is NaN. */
  max(value: Value<NumberType>, where?: Value<'bool'>): Reduction {
    return reduction('reduce.max', 'max', Number.NEGATIVE_INFINITY, value, where);
  },
  /** The number of rows where the condition holds. */
  count(where: Value<'bool'>): Reduction {
    const trace = traceOf([where]);
    return new Output(
      'reduction' as const,
      trace,
      'reduce.count(…)',
      counter(rowsWhere(where, trace, 'reduce.count')),
    );
  },
};

/** The entities (for vectors, the indices) where the condition holds, in row order. Return it from the body. */
export function collect(where: Value<'bool'>): Collection {
  const trace = traceOf([where]);
  const rows = rowsWhere(where, trace, 'collect');
  return new Output('collection' as const, trace, 'collect(…)', counter(rows), rows);
}

/** The outputs of a kernel. */
interface GatheredOutputs {
  readonly accumulators: Accumulator[];
  readonly masks: Node[];
  readonly places: OutputPlace[];
}

function namedOutputs(trace: Trace, returned: unknown): [string | undefined, unknown][] {
  if (returned instanceof Output) return [[undefined, returned]];
  if (returned === undefined || returned instanceof Symbolic) return [];
  if (returned && Object.getPrototypeOf(returned) === Object.prototype) return Object.entries(returned);
  // The definition fails here, so the rest of an async body must not also fail as an unhandled rejection.
  onRejection(returned, () => {});
  throw badOutput(trace.where, describeValue(returned));
}

/** Checks what a kernel's body returned. */
export function gatherOutputs(trace: Trace, returned: unknown): GatheredOutputs {
  const gathered: GatheredOutputs = { accumulators: [], masks: [], places: [] };
  for (const [name, output] of namedOutputs(trace, returned)) {
    if (!(output instanceof Output)) {
      throw badOutput(
        trace.where,
        `${output instanceof Symbolic ? output.label : describeValue(output)} as "${name}"`,
      );
    }
    if ((output.trace ?? trace) !== trace || output.accumulator.value.scope) {
      throw escapedValue(trace.where, output.label);
    }
    output.used = true;
    const accumulator = gathered.accumulators.push(output.accumulator) - 1;
    gathered.places.push({ name, accumulator, mask: output.mask && gathered.masks.push(output.mask) - 1 });
  }
  return gathered;
}
