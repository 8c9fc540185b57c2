import type { Entity } from '@orrery/ecs';
import type { Column } from '../schema/schema.js';
import type { CapturedLinks } from './captured-links.js';
import { RowPool } from './row-pool.js';
import type { StampedCells } from './stamped-cells.js';

/** The links of one relation whose two ends are in a view. */
export class ViewLinks {
  readonly #captured: CapturedLinks;
  readonly #cells: readonly StampedCells[];
  readonly #includes: (entity: Entity) => boolean;
  /** By source and target: the link's row. */
  readonly #rows = new Map<Entity, Map<Entity, number>>();
  readonly #pool = new RowPool();
  #tick = 0;

  constructor(
    captured: CapturedLinks,
    cells: readonly StampedCells[],
    includes: (entity: Entity) => boolean,
  ) {
    this.#captured = captured;
    this.#cells = cells;
    this.#includes = includes;
  }

  /** `crossed` are the entities that came into the view or left it. With `inFull`, every link is compared. */
  update(tick: number, crossed: readonly Entity[], inFull: boolean): void {
    const { bySource, byTarget, changedSources, changedTargets, layout } = this.#captured;
    if (!inFull && crossed.length === 0 && changedSources.size === 0) return;
    this.#tick = tick;
    // An entity field of any link may name one that crossed.
    const everyLink = inFull || (crossed.length > 0 && layout.fields.some(({ type }) => type === 'entity'));
    const sources = new Set(everyLink ? [...bySource.keys(), ...this.#rows.keys()] : changedSources);
    for (const entity of crossed) {
      if (bySource.has(entity)) sources.add(entity);
      for (const source of byTarget.get(entity) ?? []) sources.add(source);
    }
    const targets = new Set(inFull ? byTarget.keys() : changedTargets);
    // In the order of ids, since that of the world's tables would tell of hidden entities.
    for (const source of Float64Array.from(sources).sort()) this.#updateSource(source as Entity, targets);
    for (const target of targets) {
      const rows = (byTarget.get(target) ?? []).map((source) => this.#rows.get(source)?.get(target));
      this.#rank(layout.sourceRank, rows);
    }
  }

  /** Adds the targets of new links to `targets`. */
  #updateSource(source: Entity, targets: Set<Entity>): void {
    const { layout, bySource } = this.#captured;
    const links = this.#includes(source) ? bySource.get(source) : undefined;
    const rows = this.#rows.get(source) ?? new Map<Entity, number>();
    for (const [target, row] of rows) {
      if (links?.has(target) && this.#includes(target)) continue;
      this.#cells[layout.source.index]!.write(row, 0, this.#tick);
      this.#pool.release(row);
      rows.delete(target);
    }
    for (const [target, values] of links ?? []) {
      if (!this.#includes(target)) continue;
      const isNew = !rows.has(target);
      if (isNew) {
        rows.set(target, this.#link(source, target));
        targets.add(target);
      }
      for (const [i, { index, type }] of layout.fields.entries()) {
        const value = type === 'entity' && !this.#includes(values[i] as Entity) ? 0 : values[i]!;
        this.#cells[index]![isNew ? 'write' : 'update'](rows.get(target)!, value, this.#tick);
      }
    }
    if (rows.size === 0) this.#rows.delete(source);
    else this.#rows.set(source, rows);
    if (links && layout.relation.many)
      this.#rank(
        layout.targetRank,
        [...links.keys()].map((target) => rows.get(target)),
      );
  }

  #link(source: Entity, target: Entity): number {
    const { layout } = this.#captured;
    const row = this.#pool.take();
    this.#cells[layout.source.index]!.write(row, source, this.#tick);
    this.#cells[layout.target.index]!.write(row, target, this.#tick);
    this.#cells[layout.sourceRank.index]!.write(row, 0, this.#tick);
    if (layout.relation.many) this.#cells[layout.targetRank.index]!.write(row, 0, this.#tick);
    return row;
  }

  /** Makes the ranks of some rows rise. Those that already do are kept, so a link added last costs one rank. */
  #rank(column: Column, rows: readonly (number | undefined)[]): void {
    const ranks = this.#cells[column.index]!;
    let previous = -1;
    for (const row of rows) {
      if (row === undefined) continue;
      if (ranks.number(row) <= previous) ranks.write(row, previous + 1, this.#tick);
      previous = ranks.number(row);
    }
  }
}
