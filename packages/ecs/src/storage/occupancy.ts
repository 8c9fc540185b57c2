import type { Table } from './table.js';

/** Compares tables by when they got their first row. */
export function byFilling(a: Table, b: Table): number {
  return a.filledAt - b.filledAt;
}

/**
 * The tables that have rows, in the order in which they got their first. An empty table has no place in
 * it, so it costs a loop nothing, and no order depends on which ones a world happens to have.
 */
export class Occupancy {
  count = 0;
  /** Advances whenever a table gets its first row or loses its last. */
  turnover = 0;
  /** Every table with rows, and some that have been emptied since. */
  readonly #listed: Table[] = [];
  #sortedAt = 0;

  filled(table: Table): void {
    this.count++;
    table.plainBelow = table.capacity;
    table.filledAt = ++this.turnover;
    if (table.listed === true) return;
    table.listed = true;
    this.#listed.push(table);
  }

  emptied(table: Table): void {
    table.plainBelow = 0;
    this.count--;
    this.turnover++;
  }

  /** The array is only good until the next change. */
  tables(): readonly Table[] {
    if (this.#sortedAt !== this.turnover) this.#tidy();
    return this.#listed;
  }

  /** Drops the emptied tables. The rest are mostly in order still, and sorting even two takes a while. */
  #tidy(): void {
    const listed = this.#listed;
    let kept = 0;
    let isSorted = true;
    for (const table of listed) {
      table.listed = table.length > 0;
      if (!table.listed) continue;
      isSorted &&= kept === 0 || listed[kept - 1]!.filledAt < table.filledAt;
      listed[kept++] = table;
    }
    while (listed.length > kept) listed.pop();
    if (!isSorted) listed.sort(byFilling);
    this.#sortedAt = this.turnover;
  }
}
