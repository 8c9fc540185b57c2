// Lists the systems and chains of one stage, before any rule has ordered them.
import { SetList } from '@orrery/containers';
import { byPlace } from '../scope/place.js';
import type { SystemOrSet } from '../system/rules.js';
import type { System } from '../system/system.js';
import type { ScheduledSystem } from './scheduled-system.js';

/** Where a system is moved to: one end of its stage, or directly behind another system. */
export type Destination = 'front' | 'back' | System;

export interface StageChain {
  readonly items: readonly SystemOrSet[];
}

/** The systems of one stage, in the order that holds where no rule says otherwise, and the chains among them. */
export class StageMembers {
  readonly #systems = new SetList<System, ScheduledSystem>();
  readonly #chains = new Set<StageChain>();
  /** For each system, the chains from moves that it is in. */
  readonly #moveChains = new Map<System, Set<StageChain>>();

  get(system: System): ScheduledSystem | undefined {
    return this.#systems.get(system);
  }

  get size(): number {
    return this.#systems.size;
  }

  values(): ScheduledSystem[] {
    return [...this.#systems.values()].sort(byPlace);
  }

  /** Whether the rules of a system or a set apply here. Those of a set apply in every stage. */
  concerns(target: SystemOrSet): boolean {
    return target.kind === 'set' || this.#systems.has(target);
  }

  /** The items of each chain. One whose systems have all left is dropped for good. */
  chains(newestOf: (item: SystemOrSet) => SystemOrSet): (readonly SystemOrSet[])[] {
    for (const chain of this.#chains)
      if (!chain.items.some((item) => this.concerns(newestOf(item)))) this.#chains.delete(chain);
    return Array.from(this.#chains, ({ items }) => items.map(newestOf));
  }

  add(scheduled: ScheduledSystem): void {
    this.#systems.pushBack(scheduled.system, scheduled);
  }

  addChain(chain: StageChain): void {
    this.#chains.add(chain);
  }

  removeChain(chain: StageChain): void {
    this.#chains.delete(chain);
  }

  /** Takes a system off the list, and keeps what moves have tied it to. */
  detach(system: System): void {
    this.#systems.delete(system);
  }

  /** Ends what moves have tied a system to, or passes that on to its replacement. */
  untie(system: System, heir?: System): void {
    for (const chain of [...(this.#moveChains.get(system) ?? [])]) {
      this.#dropMoveChain(chain);
      if (heir) this.#addMoveChain(chain.items.map((item) => (item === system ? heir : (item as System))));
    }
  }

  /** A system that goes to one end has been given its place there. */
  move(scheduled: ScheduledSystem, to: Destination): void {
    const { system } = scheduled;
    this.detach(system);
    this.untie(system);
    if (to === 'front') this.#systems.pushFront(system, scheduled);
    else if (to === 'back') this.#systems.pushBack(system, scheduled);
    else {
      scheduled.place = this.get(to)!.place;
      this.#systems.insertAfter(to, system, scheduled);
      this.#addMoveChain([to, system]);
    }
  }

  /** Keeps one system behind another even if rules delay that one, until either is moved or removed. */
  #addMoveChain(items: readonly System[]): void {
    const chain = { items };
    this.#chains.add(chain);
    for (const system of items)
      this.#moveChains.set(system, (this.#moveChains.get(system) ?? new Set<StageChain>()).add(chain));
  }

  #dropMoveChain(chain: StageChain): void {
    this.#chains.delete(chain);
    for (const system of chain.items as readonly System[]) {
      const chains = this.#moveChains.get(system)!;
      chains.delete(chain);
      if (chains.size === 0) this.#moveChains.delete(system);
    }
  }
}
