import type { Table } from '../storage/table.js';
import type { Match, Matcher } from './matcher.js';

/**
 * Goes through a query's tables as they were when a loop began. Rows appended since are past the noted
 * lengths, and a table that changes before its turn first has its entities copied.
 */
export class Walk {
  /** The current table, its length at the start, and its entities then if it has changed since. */
  match: Match | undefined = undefined;
  length = 0;
  saved: Float64Array | undefined = undefined;
  #matches: readonly Match[] = [];
  readonly #lengths: number[] = [];
  #saved: Map<number, Float64Array> | undefined = undefined;
  #next = 0;
  #count = 0;

  constructor(readonly matcher: Matcher) {}

  begin(): void {
    const matches = this.matcher.matches();
    for (let i = 0; i < matches.length; i++) this.#lengths[i] = matches[i]!.table.length;
    this.#matches = matches;
    this.#next = 0;
    this.#count = matches.length;
  }

  end(): void {
    this.#count = 0;
    this.match = undefined;
    this.#saved = undefined;
    this.saved = undefined;
  }

  /** Steps to the next table. */
  advance(): boolean {
    if (this.#next >= this.#count) return false;
    const index = this.#next++;
    this.length = this.#lengths[index]!;
    this.match = this.#matches[index];
    this.saved = this.#saved?.get(index);
    this.matcher.core.loops.beginEpoch();
    return true;
  }

  preserve(table: Table): void {
    if (this.#next >= this.#count) return;
    const match = this.matcher.matchOfTable(table);
    if (match === undefined) return;
    // A loop inside this one may have listed the tables anew.
    const index = this.#matches[match.index] === match ? match.index : this.#matches.indexOf(match);
    if (index < this.#next) return;
    this.#saved ??= new Map();
    if (!this.#saved.has(index)) this.#saved.set(index, table.entities.slice(0, this.#lengths[index]));
  }

  /** Lets go of the tables of a loop that has ended. */
  forgetMemory(): void {
    this.#matches = [];
  }
}
