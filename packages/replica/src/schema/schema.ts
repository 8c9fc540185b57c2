import type { ScalarType } from '@orrery/containers';
import {
  type Component,
  type ComponentType,
  Disabled,
  isComponent,
  isRelation,
  type Relation,
} from '@orrery/ecs';
import { check } from '../errors/check.js';
import { notReplicable, redefined, sameName } from '../errors/replication.js';
import { Quantized } from './quantize.js';
import { Replicated } from './replicated.js';

/** What a column holds. `'whole'` is a whole number below 2⁵³. */
export type ColumnType = ScalarType | 'string' | 'entity' | 'whole';

/** One column of the replicated state. Its rows are entities, or the links of one relation. */
export interface Column {
  /** Its place in `Schema.columns`, and its number in packets. */
  readonly index: number;
  readonly type: ColumnType;
  /** The index of the column that is not zero in the rows where this one has a value. It may be its own. */
  readonly key: number;
  /** The name of its field, or `''`. */
  readonly name: string;
  /** What the publisher rounds it to, or 0. */
  readonly step: number;
}

/** The columns of a component that is no relation. */
export interface ComponentLayout {
  readonly component: Component;
  /** False for a `Disabled` that only travels along, and so makes no entity replicated. */
  readonly isListed: boolean;
  readonly has: Column;
  readonly fields: readonly Column[];
}

/** The columns of a relation. */
export interface RelationLayout {
  readonly relation: Relation;
  readonly source: Column;
  readonly target: Column;
  /** Sorts the links to one target. */
  readonly sourceRank: Column;
  /** Sorts the links from one source. */
  readonly targetRank: Column;
  readonly fields: readonly Column[];
}

/** The components to replicate. Their order does not matter. */
export type ReplicatedComponents = readonly (ComponentType | Quantized)[];

function toQuantized(item: ComponentType | Quantized): Quantized {
  if (item instanceof Quantized) return item;
  if (!isComponent(item) || item === Replicated)
    throw check.badArgument(
      'Each listed item',
      'a component other than Replicated, or what quantize() returned',
      item,
    );
  return new Quantized(item, new Map());
}

function sortedByName(items: readonly Quantized[]): Quantized[] {
  const sorted = items.toSorted((a, b) => (a.component.name < b.component.name ? -1 : 1));
  for (const [i, { component }] of sorted.entries())
    if (component.name === sorted[i - 1]?.component.name) throw sameName(component.name);
  return sorted;
}

/** How a list of components is laid out in columns. Equal definitions give equal layouts in any process. */
export class Schema {
  readonly columns: Column[] = [];
  /** The server's id of the entity in each row, or 0. */
  readonly id: Column = this.#addColumn('whole');
  readonly components: ComponentLayout[] = [];
  readonly relations: RelationLayout[] = [];
  /** A line for each component, with all that the two sides must agree on. */
  readonly definitions: string[] = [];
  /** Each component, with the `fields` that it had at the last check. A hot reload replaces that object. */
  readonly #checked: {
    readonly component: ComponentType;
    readonly columns: readonly Column[];
    fields: object;
  }[] = [];

  constructor(list: ReplicatedComponents) {
    if (!Array.isArray(list)) throw check.badArgument('The components', 'an array of components', list);
    const items = Array.from(list, toQuantized);
    const listsDisabled = items.some(({ component }) => component === Disabled);
    if (!listsDisabled) items.push(toQuantized(Disabled));
    for (const item of sortedByName(items)) {
      if (isRelation(item.component)) this.#addRelation(item.component, item);
      else this.#addComponent(item, listsDisabled || item.component !== Disabled);
    }
  }

  /** Throws if a hot reload has removed a field that has a column, or changed its type. */
  checkCurrent(): void {
    for (const each of this.#checked) {
      const { name, fields } = each.component;
      if (fields === each.fields) continue;
      const outdated = each.columns.find((column) => fields[column.name] !== column.type);
      if (outdated) throw redefined(`${name}.${outdated.name}`);
      each.fields = fields;
    }
  }

  #addColumn(type: ColumnType, key?: Column, name = '', step = 0): Column {
    const index = this.columns.length;
    const column = { index, type, key: key?.index ?? index, name, step };
    this.columns.push(column);
    return column;
  }

  #addFields({ component, steps }: Quantized, key: Column, rules: string): Column[] {
    const names = Object.keys(component.fields).filter((name) => name !== 'target' || !isRelation(component));
    const fields = names.sort().map((name) => {
      const type = component.fields[name]!;
      if (typeof type !== 'string') throw notReplicable(`${component.name}.${name}`);
      return this.#addColumn(type, key, name, steps.get(name));
    });
    this.#checked.push({ component, columns: fields, fields: component.fields });
    this.definitions.push(
      `${component.name}(${fields.map(({ name, type }) => `${name}:${type}`).join()})${rules}`,
    );
    return fields;
  }

  #addComponent(item: Quantized, isListed: boolean): void {
    const has = this.#addColumn('bool');
    const fields = this.#addFields(item, has, '');
    this.components.push({ component: item.component as Component, isListed, has, fields });
  }

  #addRelation(relation: Relation, item: Quantized): void {
    const source = this.#addColumn('whole');
    const target = this.#addColumn('whole', source);
    const sourceRank = this.#addColumn('whole', source);
    const targetRank = this.#addColumn('whole', source);
    const rules = ` ${relation.many ? 'many' : 'one'} ${relation.onTargetDespawn}${relation.acyclic ? ' acyclic' : ''}`;
    const fields = this.#addFields(item, source, rules);
    this.relations.push({ relation, source, target, sourceRank, targetRank, fields });
  }
}
