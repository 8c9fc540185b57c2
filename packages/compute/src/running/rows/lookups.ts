import { type LiveQuery, MAX_ENTITIES, type World } from '@orrery/ecs';
import type { LookupLayout } from '../../lowering/layout.js';
import type { Reusable } from '../memory/workspace.js';
import type { Workshop } from '../space/workshop.js';
import type { UniformBlock } from '../uniforms/block.js';
import { Population } from './population.js';

/** The copies behind a `lookup` parameter. */
export class LookupCopies {
  readonly #layout: LookupLayout;
  readonly #live: LiveQuery;
  readonly #population: Population;
  readonly #copies: readonly Reusable[];
  /** The number of the entity in each slot. */
  readonly #places: Reusable<Int32Array>;
  #slots = 0;

  constructor(world: World, workshop: Workshop, layout: LookupLayout) {
    this.#layout = layout;
    this.#population = new Population(workshop.routines);
    this.#live = world.query(layout.query);
    this.#copies = layout.fields.map(({ field }) => workshop.workspace.array(field.type));
    this.#places = workshop.workspace.array('i32');
  }

  /** Copies the fields as they are now. */
  fill(uniforms: UniformBlock): void {
    const { fields, places } = this.#layout;
    const population = this.#population;
    population.update(this.#live.columns());
    for (let i = 0; i < fields.length; i++) {
      uniforms.bind(
        fields[i]!.slot,
        population.copy(fields[i]!.field, this.#copies[i]!),
        population.count + 1,
      );
    }
    // A table may hold other entities than before and look the same, so this too is done in every run.
    this.#index();
    uniforms.bind(places, this.#places.array, this.#slots);
  }

  #index(): void {
    const { chunks } = this.#population;
    let places = this.#places.reserve(0).fill(0, 0, this.#slots);
    let highest = 0;
    for (let i = 0, number = 1; i < chunks.length; i++) {
      const { entities, length } = chunks[i]!;
      for (let row = 0; row < length; row++) {
        const slot = entities[row]! & MAX_ENTITIES;
        if (slot >= places.length) places = this.#places.reserve(slot * 2, highest + 1);
        if (slot > highest) highest = slot;
        places[slot] = number++;
      }
    }
    this.#slots = highest + 1;
  }
}
