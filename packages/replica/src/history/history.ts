import { Checkpoint, type World } from '@orrery/ecs';
import { check } from '../errors/check.js';
import { notRecorded } from '../errors/rollback.js';
import { checkTick } from './tick.js';

/** Options of a `History`. */
export interface HistoryOptions {
  /** How many ticks it keeps. 8 by default. Each costs as much memory as the world's rows. */
  readonly capacity?: number;
}

/**
 * Records a world by tick, and rewinds it exactly: its values, its ids, the ids that come next, and every order.
 *
 * @example
 * ```ts
 * import { component, World } from '@orrery/ecs';
 * import { History } from '@orrery/replica';
 *
 * const Health = component('Health', { points: 'u8' });
 * const world = new World();
 * const hero = world.spawn(Health({ points: 3 }));
 *
 * const history = new History(world, { capacity: 8 });
 * history.record(0);
 * world.despawn(hero);
 * history.rewind(0);
 * console.log(world.get(hero, Health)); // { points: 3 }
 * ```
 */
export class History {
  readonly #world: World;
  readonly #capacity: number;
  /** Oldest first. */
  readonly #records: { readonly tick: number; readonly checkpoint: Checkpoint }[] = [];
  /** Those of dropped ticks, whose memory the next records use. */
  readonly #spare: Checkpoint[] = [];

  constructor(world: World, options?: HistoryOptions) {
    const { capacity = 8 } = check.options('a history', options, ['capacity']);
    if (!Number.isSafeInteger(capacity) || capacity < 1)
      throw check.badArgument('The capacity', 'a whole number, 1 or more', capacity);
    if (typeof (world as Partial<World> | undefined)?.spawnMany !== 'function')
      throw check.badArgument('The world', 'a World', world);
    this.#world = world;
    this.#capacity = capacity;
  }

  /** The ticks that it can rewind to, oldest first. */
  get ticks(): number[] {
    return this.#records.filter(({ checkpoint }) => checkpoint.isValid).map(({ tick }) => tick);
  }

  /** Copies the world. It takes the place of this tick and all later ones, or else of the oldest if there is no room. */
  record(tick: number): void {
    checkTick(tick);
    const records = this.#records;
    const firstReplaced = records.findIndex((record) => record.tick >= tick);
    const isFull = records.length === this.#capacity;
    const at = Math.max(firstReplaced, 0);
    const count = firstReplaced >= 0 ? records.length - at : Number(isFull);
    let checkpoint = count > 0 ? records[at]!.checkpoint : this.#spare.pop();
    // This may refuse, so nothing is dropped before it.
    if (checkpoint) checkpoint.retake();
    else checkpoint = new Checkpoint(this.#world);
    for (const dropped of records.splice(at, count).slice(1)) this.#spare.push(dropped.checkpoint);
    records.push({ tick, checkpoint });
  }

  /** Makes the world what it was at a recorded tick. Later ticks stay until the next `record` replaces them. */
  rewind(tick: number): void {
    checkTick(tick);
    const checkpoint = this.#records.find((record) => record.tick === tick)?.checkpoint;
    if (!checkpoint?.isValid) throw notRecorded(tick, this.ticks);
    checkpoint.restore();
  }

  /** @internal Forgets the earlier ticks, and keeps their memory for later ones. */
  forgetBefore(tick: number): void {
    const records = this.#records;
    while (records.length > 0 && records[0]!.tick < tick) this.#spare.push(records.shift()!.checkpoint);
  }

  /** Forgets every tick, and lets go of the memory. */
  clear(): void {
    this.#records.length = this.#spare.length = 0;
  }
}
