import type { Core } from '../change/core.js';
import { badRewind } from '../errors.js';
import { World } from '../world.js';
import { rewind } from './rewind.js';
import { SavedWorld } from './saved-world.js';

/**
 * One moment of a world, copied as it lies in memory: its values, its ids, the ids that come next, and every order.
 * `History` of `@orrery/replica` keeps several, by tick.
 *
 * @example
 * ```ts
 * import { Checkpoint, World } from '@orrery/ecs';
 *
 * const world = new World();
 * const checkpoint = new Checkpoint(world);
 * const entity = world.spawn();
 * checkpoint.restore();
 * console.log(world.size, world.spawn() === entity); // 0 true
 * ```
 */
export class Checkpoint {
  readonly #core: Core;
  readonly #saved = new SavedWorld();

  /** Copies the world as it is now. */
  constructor(world: World) {
    this.#core = World.coreOf(world);
    this.retake();
  }

  /** Whether it can be restored. It cannot once a hot reload has changed the fields of a component. */
  get isValid(): boolean {
    return !this.#saved.isOutdated;
  }

  /** Copies the world as it is now in place of the earlier moment, into the same memory. */
  retake(): void {
    this.#checkAtRest('record');
    this.#saved.take(this.#core);
  }

  /** Makes the world what it was. Observers and change filters hear of what differs. */
  restore(): void {
    this.#checkAtRest('rewind');
    if (!this.isValid)
      throw badRewind('A component has been defined anew since the world was recorded.', 'Record it again.');
    rewind(this.#core, this.#saved);
  }

  #checkAtRest(verb: string): void {
    if (this.#core.isMidChange)
      throw badRewind(
        `An observer cannot ${verb} its world, which is in the middle of a change.`,
        'Do it in a system, or queue it with commands.queue.',
      );
  }
}
