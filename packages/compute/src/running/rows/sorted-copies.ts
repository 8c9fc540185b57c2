import type { Field } from '../../lowering/layout.js';
import type { NumberArray, Reusable } from '../memory/workspace.js';
import type { Ordering } from '../space/ordering.js';
import type { Workshop } from '../space/workshop.js';
import { isSameField, type Population } from './population.js';

interface Copy {
  readonly field: Field;
  readonly unsorted: Reusable;
  readonly sorted: Reusable;
  isCurrent: boolean;
}

/** Copies of the fields of some entities, in their sorted order. Each is made once in a run, whoever asks for it. */
export class SortedCopies {
  readonly #workshop: Workshop;
  readonly #copies: Copy[] = [];

  constructor(workshop: Workshop) {
    this.#workshop = workshop;
  }

  /** Outdates all copies. */
  forget(): void {
    for (const copy of this.#copies) copy.isCurrent = false;
  }

  /** The array of a copy. Filling it is left to the picker. */
  of(field: Field, population: Population, { order, length }: Ordering): NumberArray {
    let index = 0;
    while (index < this.#copies.length && !isSameField(this.#copies[index]!.field, field)) index++;
    const { workspace, picker } = this.#workshop;
    const { type } = field;
    this.#copies[index] ??= {
      field,
      unsorted: workspace.array(type),
      sorted: workspace.array(type),
      isCurrent: false,
    };
    const copy = this.#copies[index]!;
    if (!copy.isCurrent) {
      picker.add(copy.sorted.reserve(length), population.copy(field, copy.unsorted), order.array, 0, length);
      copy.isCurrent = true;
    }
    return copy.sorted.array;
  }
}
