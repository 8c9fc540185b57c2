/** Marks a level that began before the transaction's first statement. Undoing it is a plain ROLLBACK. */
const START = 'START';

interface Level {
  /** Where to roll back to. Absent until a statement runs inside the level. */
  mark?: string;
  /** Levels that get their mark together share one savepoint, which the outermost releases. */
  owner?: boolean;
}

/** Tracks nested levels, and works out the fewest BEGIN, SAVEPOINT and RELEASE statements that serve them. */
export class Savepoints {
  begun = false;
  readonly #levels: Level[] = [];
  /** RELEASE statements that wait for the next statement. A commit makes them needless. */
  #releases: string[] = [];

  /** Whether a statement has run inside the innermost level. */
  get touched(): boolean {
    return this.#levels.at(-1)?.mark !== undefined;
  }

  push(): void {
    this.#levels.push({});
  }

  /** What must run before the next statement of a transaction that has begun. Call `prepared` once it has. */
  prelude(): string {
    const first = this.#firstUnmarked();
    return [...this.#releases, ...(first < 0 ? [] : [`SAVEPOINT orrery_${first}`])].join('; ');
  }

  /** Notes that BEGIN or the prelude has run. */
  prepared(): void {
    const first = this.#firstUnmarked();
    for (const level of first < 0 ? [] : this.#levels.slice(first)) {
      level.mark = this.begun ? `orrery_${first}` : START;
      level.owner = this.begun && level === this.#levels[first];
    }
    this.#releases = [];
    this.begun = true;
  }

  release(): void {
    const { mark, owner } = this.#levels.pop()!;
    if (owner) this.#releases.push(`RELEASE ${mark}`);
  }

  /** Closes the innermost level, and gives the statements that undo it. */
  rollback(): string | undefined {
    const { mark, owner } = this.#levels.pop()!;
    if (mark === undefined) return undefined;
    this.#releases = owner ? [`RELEASE ${mark}`] : [];
    if (mark !== START) return `ROLLBACK TO ${mark}`;
    this.begun = false;
    for (const level of this.#levels) level.mark = undefined;
    return 'ROLLBACK';
  }

  #firstUnmarked(): number {
    return this.#levels.findIndex(({ mark }) => mark === undefined);
  }
}
