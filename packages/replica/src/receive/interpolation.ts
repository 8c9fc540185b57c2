import type { ComponentType, Entity, Fields, Values } from '@orrery/ecs';
import { check } from '../errors/check.js';
import type { Column, ComponentLayout } from '../schema/schema.js';
import type { Mirror } from './mirror.js';
import { Replica, type StateListener } from './replica.js';

/** The `'f32'` and `'f64'` fields of a component. */
export type FloatFields<F extends Fields> = {
  readonly [K in keyof F as F[K] extends 'f32' | 'f64' ? K : never]: F[K];
};

/** Options of an interpolation. */
export interface InterpolationOptions<F extends Fields = Fields> {
  /** How many ticks `advance` stays behind the newest state. Defaults to 2. */
  readonly delay?: number;
  /** How many received states it keeps. Defaults to 32. */
  readonly capacity?: number;
  /** For fields that wrap, such as angles: the length of one turn. They take the shorter way round. */
  readonly periods?: { readonly [K in keyof FloatFields<F>]?: number };
}

/** The component in one received state. */
interface State {
  readonly tick: number;
  /** By the server's id: where the entity's fields begin in `values`. */
  readonly offsets: ReadonlyMap<number, number>;
  readonly values: Float64Array;
}

/** The share of its error that the clock makes up in a tick, and the most by which it runs fast or slow. */
const CATCH_UP = 0.1;

/**
 * Keeps a component's last received states, and gives values between them. It never writes to the world.
 *
 * @example
 * ```ts
 * import { component, World } from '@orrery/ecs';
 * import { Interpolation, Publisher, Replica } from '@orrery/replica';
 *
 * const Position = component('Position', { x: 'f32' });
 * const server = new World();
 * const publisher = new Publisher(server, [Position]);
 * const feed = publisher.connect();
 * const replica = new Replica(new World(), [Position]);
 * const positions = new Interpolation(replica, Position);
 *
 * const ship = server.spawn(Position);
 * for (const x of [10, 20]) {
 *   server.set(ship, Position, { x });
 *   publisher.capture();
 *   replica.apply(feed.packet());
 * }
 * console.log(positions.get(replica.localOf(ship)!, 1.5)); // { x: 15 }
 * ```
 */
export class Interpolation<F extends Fields = Fields> implements Disposable {
  readonly #replica: Replica;
  readonly #layout: ComponentLayout;
  readonly #fields: readonly Column[];
  /** For each field, or 0. */
  readonly #periods: readonly number[];
  readonly #delay: number;
  readonly #capacity: number;
  /** The oldest first. */
  readonly #states: State[] = [];
  readonly #listener: StateListener = (mirror, tick, isRestart) => this.#record(mirror, tick, isRestart);
  #tick = 0;

  constructor(replica: Replica, component: ComponentType<F>, options?: InterpolationOptions<NoInfer<F>>) {
    if (!(replica instanceof Replica)) throw check.badArgument('The replica', 'a Replica', replica);
    const layout = replica.schema.components.find((each) => each.component === (component as ComponentType));
    const fields = layout?.fields.filter(({ type }) => type === 'f32' || type === 'f64') ?? [];
    if (layout === undefined || fields.length === 0)
      throw check.badArgument(
        'The component',
        "one in the replica's list that has an f32 or f64 field and is no relation",
        component,
      );
    const {
      delay = 2,
      capacity = 32,
      periods,
    } = check.options('an interpolation', options, ['delay', 'capacity', 'periods']);
    if (!Number.isFinite(delay) || delay < 0)
      throw check.badArgument('delay', 'a finite number from 0', delay);
    if (!Number.isSafeInteger(capacity) || capacity < delay + 2)
      throw check.badArgument('capacity', 'a whole number of at least delay + 2', capacity);
    const turns = check.options(
      'periods',
      periods as Record<string, number> | undefined,
      fields.map(({ name }) => name),
    );
    this.#periods = fields.map(({ name }) => {
      const period = Object.hasOwn(turns, name) ? turns[name] : undefined;
      if (period === undefined || (Number.isFinite(period) && period > 0)) return period ?? 0;
      throw check.badArgument(`The period of ${name}`, 'a finite number above 0', period);
    });
    this.#replica = replica;
    this.#layout = layout;
    this.#fields = fields;
    this.#delay = delay;
    this.#capacity = capacity;
    replica.listen(this.#listener);
  }

  /** The moment that `get` shows by default, in the server's ticks. */
  get tick(): number {
    return this.#tick;
  }

  /**
   * Moves `tick` on by the time of a frame, given in the server's ticks. It runs up to a tenth fast or slow to
   * stay `delay` behind the newest state, and never passes that state.
   */
  advance(ticks: number): void {
    if (!Number.isFinite(ticks) || ticks < 0)
      throw check.badArgument('The ticks', 'a finite number from 0', ticks);
    const newest = this.#states.at(-1)?.tick;
    if (newest === undefined) return;
    const lag = newest - this.#delay - (this.#tick + ticks);
    // After a pause, catching up by a tenth would show the past for a long time.
    const correction = lag > 2 * this.#delay + 4 ? lag : ticks * CATCH_UP * Math.max(-1, Math.min(1, lag));
    this.#tick = Math.min(newest, this.#tick + ticks + correction);
  }

  /**
   * The float fields of an entity of the client's world at a moment between two received states. Outside the
   * states that have them, they are those of the nearest. Undefined unless the newest state has them.
   */
  get(entity: Entity, tick: number = this.#tick): Values<FloatFields<F>> | undefined {
    if (typeof tick !== 'number' || Number.isNaN(tick)) throw check.badArgument('The tick', 'a number', tick);
    const id = this.#replica.serverOf(entity);
    const states = this.#states;
    let index = states.length - 1;
    if (id === undefined || !states[index]?.offsets.has(id)) return undefined;
    const hasEarlier = (): boolean => index > 0 && states[index - 1]!.offsets.has(id);
    while (hasEarlier() && states[index - 1]!.tick >= tick) index--;
    const after = states[index]!;
    const before = tick < after.tick && hasEarlier() ? states[index - 1]! : after;
    const share = before === after ? 0 : (tick - before.tick) / (after.tick - before.tick);
    const values: Record<string, number> = {};
    for (const [i, { name }] of this.#fields.entries()) {
      const from = before.values[before.offsets.get(id)! + i]!;
      values[name] = blend(from, after.values[after.offsets.get(id)! + i]!, share, this.#periods[i]!);
    }
    return values as Values<FloatFields<F>>;
  }

  /** Stops recording, and lets go of the states. */
  close(): void {
    this.#replica.listeners.delete(this.#listener);
    this.#states.length = 0;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #record(mirror: Mirror, tick: number, isRestart: boolean): void {
    const states = this.#states;
    if (isRestart) states.length = 0;
    if (states.length === 0) this.#tick = tick - this.#delay;
    // A new feed may bring another view of the same tick.
    if (states.at(-1)?.tick === tick) states.pop();
    const has = mirror.cells[this.#layout.has.index]!;
    const columns = this.#fields.map(({ index }) => mirror.cells[index]!);
    const ids: number[] = [];
    const values = new Float64Array(mirror.rows.size * columns.length);
    let at = 0;
    for (const [id, row] of mirror.rows) {
      if (has.get(row) === 0) continue;
      ids.push(id);
      for (const column of columns) values[at++] = column.number(row);
    }
    // Mostly the entities are those of the state before, and the two can share a map.
    let offsets = states.at(-1)?.offsets;
    if (offsets?.size !== ids.length || ids.some((id, i) => offsets!.get(id) !== i * columns.length))
      offsets = new Map(ids.map((id, i) => [id, i * columns.length]));
    if (states.push({ tick, offsets, values }) > this.#capacity) states.shift();
  }
}

function blend(from: number, to: number, share: number, period: number): number {
  const distance = to - from;
  if (share === 0 || !Number.isFinite(distance)) return from;
  return from + share * (period === 0 ? distance : distance - period * Math.round(distance / period));
}
