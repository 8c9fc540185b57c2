import { describeValue } from '@orrery/diagnostics/checks';
import { badOperand, notAnArray, unknownUniform } from '../errors/definition.js';
import { closeLoop, type Loop, type Node, node, turnNode, type ValueType } from '../graph/node.js';
import type { ItemTypes, ListSlot, UniformLayout, UniformTypes } from '../running/uniforms/layout.js';
import { strictObject } from './strict-object.js';
import type { Trace } from './trace.js';
import { operand, Symbolic } from './value.js';
import type { Value } from './value-type.js';
import { SymbolicVec3, type Vec3Like } from './vec3.js';

/** What a list's `reduce` can carry from item to item. */
type Carried = Value | Vec3Like<'f32'> | Vec3Like<'f64'> | { readonly [name: string]: Carried };

/** A list uniform, whose length is known only when the kernel runs. */
export interface List<Item extends ItemTypes> {
  /** The number of items. */
  readonly length: Value<'i32'>;
  /**
   * Folds the items in order, for each row. The callback runs once, on symbolic values, and returns the
   * same shape as `initial`: a value, a vector, or an object of these.
   */
  reduce<C extends Carried>(
    step: (carried: C, item: { readonly [F in keyof Item]: Value<Item[F]> }) => NoInfer<C>,
    initial: C,
  ): C;
}

/** The uniforms as a kernel's body sees them. */
export type SymbolicUniforms<U extends UniformTypes> = {
  readonly [K in keyof U]: U[K] extends readonly [infer Item extends ItemTypes]
    ? List<Item>
    : Value<Extract<U[K], string>>;
};

/** Rebuilds the shape of `model`, mapping each of its values beside the one at that place in `other`. */
function zip(
  trace: Trace,
  model: unknown,
  other: unknown,
  map: (a: Symbolic, b: unknown) => Symbolic,
): unknown {
  if (model instanceof Symbolic) return map(model, other);
  for (const shape of [model, other]) {
    if (typeof shape !== 'object' || shape === null || shape instanceof Symbolic) {
      const expected = 'symbolic values in the same shape from the callback and as the initial value';
      throw badOperand(trace.where, 'reduce()', expected, describeValue(shape));
    }
  }
  const [a, b] = [model, other] as Record<string, unknown>[];
  const part = (key: string): unknown => zip(trace, a![key], b![key], map);
  if (!(model instanceof SymbolicVec3))
    return Object.fromEntries(Object.keys(a!).map((key) => [key, part(key)]));
  return Object.assign(new SymbolicVec3(['x', 'y', 'z'].map(part), 'a vector of reduce()'), { used: true });
}

/** An input that the body may ignore, unless it is a bool: an ignored one was most likely given to `if`. */
function input(made: Node, trace: Trace, label: string): Symbolic {
  const value = new Symbolic(made, trace, label);
  return made.type === 'bool' ? trace.watch(value) : value;
}

/** An object whose properties make an input when they are read. */
function inputs(trace: Trace, prefix: string, nodes: readonly (readonly [string, Node])[]): object {
  const target = strictObject(trace.where, prefix.slice(0, -1) || 'the uniforms', (key) => {
    throw unknownUniform(trace.where, prefix + key);
  });
  const getter = ([name, made]: readonly [string, Node]): [string, PropertyDescriptor] => [
    name,
    { enumerable: true, get: () => input(made, trace, prefix + name) },
  ];
  return Object.defineProperties(target, Object.fromEntries(nodes.map(getter)));
}

function fold(
  trace: Trace,
  list: ListSlot,
  step: (carried: unknown, item: object) => unknown,
  initial: unknown,
): unknown {
  const label = `${list.name}.reduce(…)`;
  trace.assertOpen(label);
  if (typeof step !== 'function')
    throw badOperand(trace.where, 'reduce()', 'a function', describeValue(step));
  const scope = trace.loops.at(-1);
  const depth = trace.loops.length + 1;
  const over = { kind: 'items', slot: list.slot, stride: list.fields.length } as const;
  const loop: Loop = { over, depth, carries: [], open: true };
  const { carries } = loop;
  const carried = zip(trace, initial, initial, (value) => {
    const first = operand(value, value.node.type, trace, 'reduce()');
    const carry = turnNode('carry', value.node.type, loop);
    carries.push({ carry, first, next: carry });
    return new Symbolic(carry, trace, `the carried value of ${label}`);
  });
  const fields = list.fields.map(({ name, type }, i) => [name, turnNode('item', type, loop, i)] as const);

  trace.loops.push(loop);
  const returned = step(carried, inputs(trace, `${list.name}[i].`, fields));
  let index = 0;
  zip(trace, carried, returned, (value, next) => {
    carries[index++]!.next = operand(next, value.node.type, trace, 'reduce()');
    return value;
  });
  trace.loops.pop();

  const results = closeLoop(loop, scope);
  index = 0;
  return zip(trace, carried, carried, () => input(results[index++]!, trace, label));
}

function symbolicList(trace: Trace, list: ListSlot): object {
  const refuse = (): never => {
    throw notAnArray(trace.where, list.name);
  };
  return Object.defineProperties(strictObject(trace.where, list.name, refuse), {
    length: { value: new Symbolic(node('length', 'i32', [], list.slot), trace, `${list.name}.length`) },
    reduce: { value: (step: () => unknown, initial: unknown) => fold(trace, list, step, initial) },
    [Symbol.iterator]: { value: refuse },
  });
}

/** The type of each value that the uniforms hold, beside how the body names it. */
export function uniformTypes({ scalars, lists }: UniformLayout): (readonly [string, ValueType])[] {
  return [
    ...scalars.map(({ name, type }) => [name, type] as const),
    ...lists.flatMap(({ name, fields }) => [
      [`${name}.length`, 'i32'] as const,
      ...fields.map((field) => [`${name}[i].${field.name}`, field.type] as const),
    ]),
  ];
}

/** Makes the second argument of a kernel's body. */
export function symbolicUniforms(trace: Trace, { scalars, lists }: UniformLayout): object {
  const nodes = scalars.map(({ name, type }, slot) => [name, node('uniform', type, [], slot)] as const);
  const uniforms = inputs(trace, '', nodes);
  for (const list of lists) {
    Object.defineProperty(uniforms, list.name, { value: symbolicList(trace, list), enumerable: true });
  }
  return Object.freeze(uniforms);
}
