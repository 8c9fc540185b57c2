import { type ComponentType, isComponent, type Query, type Terms } from '@orrery/ecs';
import { check } from '../errors/running.js';
import { type ArrayParameter, ELEMENT_TYPES, type ElementType } from '../running/uniforms/layout.js';
import { isQuery } from './check.js';
import type {
  LookupParameter,
  NearbyParameter,
  OutputParameter,
  RandomParameter,
  RowsParameter,
} from './parameter-types.js';

/** Each cell is a variable of the kernel. */
const MAX_WIDTH = 256;

/** The properties that a neighbour has beside its terms. */
const NEIGHBOUR_KEYS: readonly string[] = ['dx', 'dy', 'dz', 'distanceSquared'];

function checkElement(owner: string, type: unknown): void {
  if (!ELEMENT_TYPES.includes(type))
    throw check.badArgument(`The type of ${owner}`, ELEMENT_TYPES.join(', '), type);
}

function checkQuery(owner: string, query: unknown): void {
  if (!isQuery(query)) throw check.badArgument(`The query of ${owner}`, 'the result of query(…)', query);
}

/**
 * A parameter of a row kernel or worker system that each run gives as a typed array. It is read-only.
 *
 * @example
 * ```ts
 * import { array, Compute, rowKernel } from '@orrery/compute';
 * import { component, mut, query, World } from '@orrery/ecs';
 *
 * const Walker = component('Walker', { tile: 'u8', speed: 'f32' });
 * const pace = rowKernel('pace', query({ walker: mut(Walker) }), { speeds: array('f32') }, ({ walker }, { speeds }) => {
 *   walker.speed = speeds[walker.tile]!;
 * });
 * new Compute(new World()).run(pace, { speeds: new Float32Array([1, 0.5]) });
 * ```
 */
export function array<T extends ElementType>(type: T): ArrayParameter<T> {
  checkElement('array', type);
  return Object.freeze({ kind: 'array', type });
}

/**
 * A parameter of a row kernel that reads other entities by their ids, as they were when the run began.
 *
 * @example
 * ```ts
 * import { lookup, rowKernel } from '@orrery/compute';
 * import { component, mut, query } from '@orrery/ecs';
 *
 * const Position = component('Position', { x: 'f32' });
 * const Follows = component('Follows', { leader: 'entity' });
 * export const follow = rowKernel(
 *   'follow',
 *   query({ pos: mut(Position), follows: Follows }),
 *   { others: lookup(query({ pos: Position })) },
 *   ({ pos, follows }, { others }) => {
 *     const leader = others.get(follows.leader);
 *     if (leader) pos.x = leader.pos.x - 1;
 *   },
 * );
 * ```
 */
export function lookup<T extends Terms>(query: Query<T>): LookupParameter<T> {
  checkQuery('lookup', query);
  return Object.freeze({ kind: 'lookup', query });
}

/**
 * A parameter of a row kernel that yields the entities of a query around each row. The fields `x`, `y` and, if it
 * has one, `z` of the component are the position of both.
 *
 * @example
 * ```ts
 * import { Compute, nearby, output, rowKernel } from '@orrery/compute';
 * import { component, query, World } from '@orrery/ecs';
 *
 * const Position = component('Position', { x: 'f32', y: 'f32' });
 * const touch = rowKernel(
 *   'touch',
 *   query({}, { with: [Position] }),
 *   { near: nearby(query({}), Position), pairs: output.pairs },
 *   ({ entity }, { near, pairs }) => {
 *     for (const other of near) if (entity < other.entity) pairs.add(entity, other.entity);
 *   },
 * );
 * const world = new World();
 * for (const x of [0, 1, 5]) world.spawn(Position({ x }));
 * console.log(new Compute(world).run(touch, { near: { radius: 2 } }).pairs);
 * ```
 */
export function nearby<
  T extends Terms,
  P extends ComponentType<{ readonly x: ElementType; readonly y: ElementType }>,
>(query: Query<T>, position: P): NearbyParameter<T, P> {
  checkQuery('nearby', query);
  const fields: Readonly<Record<string, unknown>> = isComponent(position) ? position.fields : {};
  if (![fields.x, fields.y, fields.z ?? fields.x].every((type) => ELEMENT_TYPES.includes(type))) {
    throw check.badArgument(
      'The position of nearby',
      'a component whose x, y and any z are numbers of up to 32 bits or f64',
    );
  }
  const taken = NEIGHBOUR_KEYS.find((key) => Object.hasOwn(query.terms, key));
  if (taken)
    throw check.badArgument('The terms of nearby', `named other than "${taken}", which each neighbour has`);
  return Object.freeze({ kind: 'nearby', query, position });
}

/**
 * A parameter of a row kernel that draws numbers. Each run gives a seed, and a number depends only on that, on the
 * entity and on how often its row has drawn.
 *
 * @example
 * ```ts
 * import { Compute, random, rowKernel } from '@orrery/compute';
 * import { component, mut, query, World } from '@orrery/ecs';
 *
 * const Position = component('Position', { x: 'f32' });
 * const jitter = rowKernel('jitter', query({ pos: mut(Position) }), { rng: random }, ({ pos }, { rng }) => {
 *   pos.x += rng.next() - 0.5;
 * });
 * new Compute(new World()).run(jitter, { rng: 7 });
 * ```
 */
export const random: RandomParameter = { kind: 'random' };

/**
 * The parameters that a row kernel's body adds to, and that its run returns.
 *
 * @example
 * ```ts
 * import { Compute, output, rowKernel } from '@orrery/compute';
 * import { component, query, World } from '@orrery/ecs';
 *
 * const Health = component('Health', { points: 'i32' });
 * const census = rowKernel(
 *   'census',
 *   query({ health: Health }),
 *   { total: output.sum, dead: output.entities },
 *   ({ health, entity }, { total, dead }) => {
 *     if (health.points > 0) total.add(health.points);
 *     else dead.add(entity);
 *   },
 * );
 * const { total, dead } = new Compute(new World()).run(census);
 * console.log(total, dead);
 * ```
 */
export const output: {
  /** The sum of all that was added, in f64. No back end or number of threads changes it. */
  readonly sum: OutputParameter<'sum'>;
  /** The lowest that was added, as with `Math.min`. */
  readonly min: OutputParameter<'min'>;
  /** The highest that was added, as with `Math.max`. */
  readonly max: OutputParameter<'max'>;
  /** The entities that were added, in the order that a plain loop would add them. */
  readonly entities: OutputParameter<'entities'>;
  /** The pairs of entities that were added, in that order too. */
  readonly pairs: OutputParameter<'pairs'>;
  /** Up to 256 cells for each row, at first 0. The run returns them as one new array, in the query's order. */
  rows<T extends ElementType>(type: T, width: number): RowsParameter<T>;
} = {
  sum: { kind: 'sum' },
  min: { kind: 'min' },
  max: { kind: 'max' },
  entities: { kind: 'entities' },
  pairs: { kind: 'pairs' },
  rows(type, width) {
    checkElement('output.rows', type);
    if (!Number.isInteger(width) || width < 1 || width > MAX_WIDTH) {
      throw check.badArgument('The width of output.rows', `a whole number from 1 to ${MAX_WIDTH}`, width);
    }
    return Object.freeze({ kind: 'rows', type, width });
  },
};
