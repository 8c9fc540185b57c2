import { describeValue } from '@orrery/diagnostics/checks';
import { badOperand, notANumber } from '../errors/definition.js';
import { type Trace, type Traced, whereOf } from './trace.js';
import { chain, FLOATS, operand, receiver, Symbolic, traceOf } from './value.js';
import type { FloatType, Operand, Value } from './value-type.js';

/** Anything with symbolic `x`, `y` and `z`: a `Vec3`, a term, or an item of a list. */
export type Vec3Like<T extends FloatType> = {
  readonly x: Value<T>;
  readonly y: Value<T>;
  readonly z: Value<T>;
};

/** Three symbolic floats. Arithmetic takes another vector, or a scalar for all three. */
export interface Vec3<T extends FloatType = FloatType> extends Vec3Like<T> {
  add(other: Vec3Like<T> | Operand<T>): Vec3<T>;
  sub(other: Vec3Like<T> | Operand<T>): Vec3<T>;
  mul(other: Vec3Like<T> | Operand<T>): Vec3<T>;
  div(other: Vec3Like<T> | Operand<T>): Vec3<T>;
  neg(): Vec3<T>;
  /** `x * other.x + y * other.y + z * other.z`, added in that order. */
  dot(other: Vec3Like<T>): Value<T>;
  cross(other: Vec3Like<T>): Vec3<T>;
  lengthSquared(): Value<T>;
  length(): Value<T>;
  /** This vector over its length. The zero vector stays zero. */
  normalize(): Vec3<T>;
  /** Converts all three. */
  to<U extends FloatType>(type: U): Vec3<U>;
  /** Assigns the `x`, `y` and `z` of a `mut` term. */
  writeTo(target: { x: Value<T>; y: Value<T>; z: Value<T> }): void;
}

type Scalar = Value<FloatType>;
type Like = Vec3Like<FloatType>;
type Axis = keyof Like;

/** The implementation of `Vec3`. It counts as used once any of its three values is read. */
export class SymbolicVec3 implements Traced {
  used = false;
  readonly trace: Trace | undefined;
  readonly #parts: readonly Scalar[];

  constructor(
    parts: readonly unknown[],
    readonly label: string,
  ) {
    const trace = traceOf(parts);
    const model = parts.find((part) => part instanceof Symbolic) ?? parts[0];
    const { type } = receiver(model, trace, 'vec3', FLOATS);
    this.#parts = parts.map(
      (part, i) => new Symbolic(operand(part, type, trace, 'vec3()'), trace, `${label}.${'xyz'[i]}`),
    ) as unknown as Scalar[];
    this.trace = trace;
    trace?.watch(this);
  }

  get x(): Scalar {
    return this.#part(0);
  }

  get y(): Scalar {
    return this.#part(1);
  }

  get z(): Scalar {
    return this.#part(2);
  }

  add(other: Like | Operand<FloatType>): SymbolicVec3 {
    return this.#pairwise('add', other);
  }

  sub(other: Like | Operand<FloatType>): SymbolicVec3 {
    return this.#pairwise('sub', other);
  }

  mul(other: Like | Operand<FloatType>): SymbolicVec3 {
    return this.#pairwise('mul', other);
  }

  div(other: Like | Operand<FloatType>): SymbolicVec3 {
    return this.#pairwise('div', other);
  }

  neg(): SymbolicVec3 {
    return this.#map('neg()', (axis) => this[axis].neg());
  }

  dot(other: Like): Scalar {
    const { x, y, z } = fromLike(other);
    return this.#labelled('dot(…)', this.x.mul(x).add(this.y.mul(y)).add(this.z.mul(z)));
  }

  cross(other: Like): SymbolicVec3 {
    const { x, y, z } = fromLike(other);
    const parts = [
      this.y.mul(z).sub(this.z.mul(y)),
      this.z.mul(x).sub(this.x.mul(z)),
      this.x.mul(y).sub(this.y.mul(x)),
    ];
    return new SymbolicVec3(parts, chain(this.label, 'cross(…)'));
  }

  lengthSquared(): Scalar {
    return this.#labelled('lengthSquared()', this.dot(this));
  }

  length(): Scalar {
    return this.#labelled('length()', this.lengthSquared().sqrt());
  }

  normalize(): SymbolicVec3 {
    const length = this.length();
    return this.#labelled('normalize()', this.div(length.eq(0).select(1, length)));
  }

  to(type: FloatType): SymbolicVec3 {
    return this.#map('to(…)', (axis) => this[axis].to(type));
  }

  writeTo(target: Record<Axis, Scalar>): void {
    if (target instanceof SymbolicVec3 || !isLike(target)) {
      throw badOperand(whereOf(this.trace), 'writeTo()', 'a term with x, y and z', describeValue(target));
    }
    Object.assign(target, { x: this.x, y: this.y, z: this.z });
  }

  [Symbol.toPrimitive](): never {
    throw notANumber(whereOf(this.trace), this.label);
  }

  #part(index: number): Scalar {
    this.used = true;
    return this.#parts[index]!;
  }

  /** Names a result for the method that the body called, not for the last one that it is built from. */
  #labelled<T extends object>(step: string, made: T): T {
    return Object.assign(made, { label: chain(this.label, step) });
  }

  #map(step: string, part: (axis: Axis) => Scalar): SymbolicVec3 {
    return new SymbolicVec3([part('x'), part('y'), part('z')], chain(this.label, step));
  }

  #pairwise(op: 'add' | 'sub' | 'mul' | 'div', other: Like | Operand<FloatType>): SymbolicVec3 {
    return this.#map(`${op}(…)`, (axis) => this[axis][op](isLike(other) ? other[axis] : other));
  }
}

function isLike(value: unknown): value is Like {
  return typeof value === 'object' && value !== null && 'x' in value && 'y' in value && 'z' in value;
}

function fromLike(source: unknown): SymbolicVec3 {
  if (!isLike(source))
    throw badOperand(whereOf(traceOf([source])), 'vec3()', 'x, y and z', describeValue(source));
  return new SymbolicVec3([source.x, source.y, source.z], 'vec3(…)');
}

/** A vector of the `x`, `y` and `z` of a term or item, of one scalar thrice, or of three scalars. */
export function vec3<T extends FloatType>(source: Vec3Like<T> | Value<T>): Vec3<T>;
// One part at a time gives the type, since inferring from all three would allow f32 beside f64.
export function vec3<T extends FloatType = never>(
  x: Operand<T>,
  y: NoInfer<Operand<T>>,
  z: NoInfer<Operand<T>>,
): Vec3<T>;
export function vec3<T extends FloatType = never>(
  x: NoInfer<Operand<T>>,
  y: Operand<T>,
  z: NoInfer<Operand<T>>,
): Vec3<T>;
export function vec3<T extends FloatType = never>(
  x: NoInfer<Operand<T>>,
  y: NoInfer<Operand<T>>,
  z: Operand<T>,
): Vec3<T>;
export function vec3(x: unknown, y?: unknown, z?: unknown): unknown {
  if (y !== undefined) return new SymbolicVec3([x, y, z], 'vec3(…)');
  return x instanceof Symbolic ? new SymbolicVec3([x, x, x], 'vec3(…)') : fromLike(x);
}
