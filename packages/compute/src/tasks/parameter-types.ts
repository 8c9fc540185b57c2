import type { ScalarArrays } from '@orrery/containers';
import type { ComponentType, Entity, Query, RowCopy, Terms } from '@orrery/ecs';
import type {
  ArrayParameter,
  ElementType,
  UniformValues,
  WorkerParameters,
} from '../running/uniforms/layout.js';

/** A parameter that finds other entities by their ids. */
export interface LookupParameter<T extends Terms = Terms> {
  readonly kind: 'lookup';
  readonly query: Query<T>;
}

/** A parameter that finds the entities around each row. */
export interface NearbyParameter<T extends Terms = Terms, P extends ComponentType = ComponentType> {
  readonly kind: 'nearby';
  readonly query: Query<T>;
  readonly position: P;
}

/** The type of `random`. */
export interface RandomParameter {
  readonly kind: 'random';
}

/** A parameter that the body adds to, and that the run returns. */
export interface OutputParameter<K extends 'sum' | 'min' | 'max' | 'entities' | 'pairs'> {
  readonly kind: K;
}

/** A parameter with some cells for each row, which the run returns as one array. */
export interface RowsParameter<T extends ElementType = ElementType> {
  readonly kind: 'rows';
  readonly type: T;
  readonly width: number;
}

type AnyOutput = OutputParameter<'sum' | 'min' | 'max' | 'entities' | 'pairs'> | RowsParameter;

/** The parameters that only row kernels have. */
export type SpecialParameter = LookupParameter | NearbyParameter | RandomParameter | AnyOutput;

/** The parameters of a row kernel, by name. */
export type RowKernelParameters = Readonly<
  Record<
    string,
    WorkerParameters[string] | { readonly kind: 'lookup' | 'nearby' } | RandomParameter | AnyOutput
  >
>;

/** What a run gives a `nearby` parameter. */
export interface Search {
  /** Neighbours are closer than this. */
  readonly radius: number;
  /** The length of space along each axis, if it wraps. */
  readonly period?: readonly number[] | undefined;
}

/** A `lookup` parameter, in the body. */
export interface Lookup<T extends Terms> {
  /** The entity's terms as they were when the run began, or `undefined` if it does not match. */
  get(entity: Entity): RowCopy<T> | undefined;
}

/** An entity near the row. Its offsets are its position less the row's. */
export type Neighbor<T extends Terms, P extends ComponentType = ComponentType> = RowCopy<T> & {
  readonly distanceSquared: number;
  readonly dx: number;
  readonly dy: number;
} & ('z' extends keyof P['fields'] ? { readonly dz: number } : unknown);

/** A `random` parameter, in the body. */
export interface Random {
  /** The row's next number, from 0 up to but not including 1. */
  next(): number;
}

/** An output, in the body. */
export interface Output<Values extends readonly unknown[]> {
  add(...values: Values): void;
}

type InBody<P> =
  P extends LookupParameter<infer T>
    ? Lookup<T>
    : P extends NearbyParameter<infer T, infer Position>
      ? Iterable<Neighbor<T, Position>>
      : P extends ArrayParameter
        ? ArrayLike<number> & Iterable<number>
        : P extends WorkerParameters[string]
          ? UniformValues<{ value: P }>['value']
          : P extends { readonly kind: infer Kind extends keyof OthersInBody }
            ? OthersInBody[Kind]
            : never;

interface OthersInBody {
  random: Random;
  sum: Output<[value: number]>;
  min: Output<[value: number]>;
  max: Output<[value: number]>;
  entities: Output<[entity: Entity]>;
  pairs: Output<[a: Entity, b: Entity]>;
  rows: { [cell: number]: number; readonly length: number };
}

/** The second argument of a row kernel's body. */
export type BodyParameters<P extends RowKernelParameters> = { readonly [K in keyof P]: InBody<P[K]> };

/** What a run of a row kernel is given. */
export type RunParameters<P extends RowKernelParameters> = {
  readonly [K in keyof P as P[K] extends AnyOutput | { kind: 'lookup' }
    ? never
    : K]: P[K] extends WorkerParameters[string]
    ? UniformValues<{ value: P[K] }>['value']
    : P[K] extends RandomParameter
      ? number
      : Search;
};

type OutputResult<P> =
  P extends RowsParameter<infer T>
    ? ScalarArrays[T]
    : P extends OutputParameter<'entities'>
      ? Entity[]
      : P extends OutputParameter<'pairs'>
        ? [Entity, Entity][]
        : number;

/** What a run of a row kernel returns: its outputs by name, or `undefined` if it has none. */
export type RowKernelResults<P extends RowKernelParameters> = [Extract<P[keyof P], AnyOutput>] extends [never]
  ? undefined
  : { [K in keyof P as P[K] extends AnyOutput ? K : never]: OutputResult<P[K]> };
