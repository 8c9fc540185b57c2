import type { ColumnType } from '../../graph/node.js';
import type { Field } from '../../lowering/layout.js';
import type { NumberArray, Reusable } from '../memory/workspace.js';
import type { Ordering } from '../space/ordering.js';
import type { Workshop } from '../space/workshop.js';
import { isSameField, type Population } from './population.js';

/** Copies of the fields of some entities, in their sorted order. Each is made once in a run, whoever asks for it. */
export class SortedCopies {
  readonly #workshop: Workshop;
  readonly #copies: { readonly field: Field; readonly sorted: Reusable; isCurrent: boolean }[] = [];
  /** For each type, the array in which a field lies in the query's order. */
  readonly #unsorted = new Map<ColumnType, Reusable>();

  constructor(workshop: Workshop) {
    this.#workshop = workshop;
  }

  /** Outdates all copies. */
  forget(): void {
    for (const copy of this.#copies) copy.isCurrent = false;
  }

  of(field: Field, population: Population, { order, length }: Ordering): NumberArray {
    let index = 0;
    while (index < this.#copies.length && !isSameField(this.#copies[index]!.field, field)) index++;
    this.#copies[index] ??= { field, sorted: this.#workshop.workspace.array(field.type), isCurrent: false };
    const copy = this.#copies[index]!;
    if (!copy.isCurrent) {
      const unsorted = this.#unsortedOf(field.type);
      population.copy(field, unsorted);
      this.#workshop.routines.pick(copy.sorted.reserve(length), unsorted.array, order.array, 0, length);
      copy.isCurrent = true;
    }
    return copy.sorted.array;
  }

  #unsortedOf(type: ColumnType): Reusable {
    if (!this.#unsorted.has(type)) this.#unsorted.set(type, this.#workshop.workspace.array(type));
    return this.#unsorted.get(type)!;
  }
}
