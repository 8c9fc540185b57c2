import { damaged } from '../errors/replication.js';
import type { Cells } from '../schema/cells.js';
import type { RelationLayout } from '../schema/schema.js';
import { numbersOf, type Section } from './decoder.js';

/** By one end of links and then by the other: their rows. */
type LinkIndex = Map<number, Map<number, number>>;

/** The links that a packet takes away and brings. */
export interface LinkChange {
  readonly endedRows: ReadonlySet<number>;
  /** By source and target. */
  readonly added: LinkIndex;
}

function insert(index: LinkIndex, from: number, to: number, row: number): void {
  index.set(from, (index.get(from) ?? new Map<number, number>()).set(to, row));
}

function erase(index: LinkIndex, from: number, to: number): void {
  const rows = index.get(from)!;
  rows.delete(to);
  if (rows.size === 0) index.delete(from);
}

/** Whether following `targetsOf` from any of the starts leads in a circle. It keeps a stack of its own. */
function hasCycle(starts: Iterable<number>, targetsOf: (source: number) => number[]): boolean {
  const states = new Map<number, 'on the path' | 'done'>();
  const path = [{ entity: 0, rest: [...starts] }];
  while (path.length > 0) {
    const next = path.at(-1)!.rest.pop();
    if (next === undefined) states.set(path.pop()!.entity, 'done');
    else if (states.get(next) === 'on the path') return true;
    else if (!states.has(next)) {
      states.set(next, 'on the path');
      path.push({ entity: next, rest: targetsOf(next) });
    }
  }
  return false;
}

/** The received links of one relation, by the server's ids. */
export class MirrorLinks {
  readonly bySource: LinkIndex = new Map();
  readonly byTarget: LinkIndex = new Map();
  readonly layout: RelationLayout;
  readonly #sources: Cells;
  readonly #targets: Cells;

  constructor(layout: RelationLayout, cells: readonly Cells[]) {
    this.layout = layout;
    this.#sources = cells[layout.source.index]!;
    this.#targets = cells[layout.target.index]!;
  }

  /** Works out what a packet would do, and throws if no world could hold the result. It changes nothing. */
  plan(
    sections: readonly Section[],
    gone: readonly number[],
    willExist: (id: number) => boolean,
  ): LinkChange {
    const sources = numbersOf(sections, this.layout.source);
    const targets = numbersOf(sections, this.layout.target);
    const endedRows = new Set<number>();
    const added: LinkIndex = new Map();
    for (const row of new Set([...sources.keys(), ...targets.keys()])) {
      if (this.#sources.get(row) !== 0) endedRows.add(row);
      const source = sources.get(row) ?? this.#sources.number(row);
      const target = targets.get(row) ?? this.#targets.number(row);
      if (source === 0) continue;
      if (!willExist(source) || !willExist(target))
        throw damaged('packet', 'a link has no entity at one end');
      if (added.get(source)?.has(target)) throw damaged('packet', 'a link is there twice');
      insert(added, source, target, row);
    }
    for (const id of gone) {
      const rows = [...(this.bySource.get(id)?.values() ?? []), ...(this.byTarget.get(id)?.values() ?? [])];
      if (rows.some((row) => !endedRows.has(row))) throw damaged('packet', 'a link has no entity at one end');
    }
    const change = { endedRows, added };
    this.#checkRules(change);
    return change;
  }

  #checkRules({ endedRows, added }: LinkChange): void {
    const targetsOf = (source: number): number[] => {
      const targets = [...(added.get(source)?.keys() ?? [])];
      for (const [target, row] of this.bySource.get(source) ?? [])
        if (!endedRows.has(row)) targets.push(target);
      return targets;
    };
    const { many, acyclic } = this.layout.relation;
    for (const source of added.keys()) {
      const targets = targetsOf(source);
      if (targets.length > (many ? new Set(targets).size : 1))
        throw damaged('packet', 'a link is there twice');
    }
    if (acyclic && hasCycle(added.keys(), targetsOf)) throw damaged('packet', 'its links form a cycle');
  }

  /** Carries out a plan, before the packet's cells are stored. Returns the sources whose links it concerns. */
  commit({ endedRows, added }: LinkChange, sections: readonly Section[]): Set<number> {
    const concerned = new Set(added.keys());
    for (const { column, rows } of sections) {
      if (column.key !== this.layout.source.index) continue;
      for (let i = 0; i < rows.length; i++) concerned.add(this.#sources.number(rows.items[i]!));
    }
    for (const row of endedRows) {
      erase(this.bySource, this.#sources.number(row), this.#targets.number(row));
      erase(this.byTarget, this.#targets.number(row), this.#sources.number(row));
    }
    for (const [source, rows] of added) {
      for (const [target, row] of rows) {
        insert(this.bySource, source, target, row);
        insert(this.byTarget, target, source, row);
      }
    }
    return concerned;
  }
}
