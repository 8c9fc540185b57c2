import { scalarArrays } from '@orrery/containers';
import { resolve } from '../definition/bundle.js';
import type { Definition } from '../definition/component.js';
import { checkValue, isFactory } from '../definition/fields.js';
import { isEntity, SLOT_MASK } from '../entity.js';
import { badImport, badTarget, relationCycle, unknownField } from '../errors.js';
import type { Rejections } from '../rejections.js';
import { widened } from '../storage/widened.js';
import type { EntityGroup } from './group.js';

/** A column that is known to fit its field, or one value for every entity. */
export type Source =
  { readonly cells: ArrayLike<unknown> } | { readonly cells?: undefined; readonly value: unknown };

interface CheckedPart {
  readonly of: Definition;
  readonly sources: readonly Source[];
  readonly ranks: ArrayLike<number> | undefined;
}

/** A group that is known to be valid, with its required components and its defaults filled in. */
export interface CheckedGroup {
  readonly entities: ArrayLike<number>;
  readonly parts: readonly CheckedPart[];
}

/** The ids of the imported entities, by slot. */
export class ImportedIds {
  ids: Float64Array = new Float64Array(0);
  count = 0;
  /** The highest slot plus one. */
  top = 0;

  add(id: unknown): void {
    if (!isEntity(id) || (id & SLOT_MASK) === 0) throw badImport(`${String(id)} is not an entity id`);
    const slot = id & SLOT_MASK;
    if (slot >= this.ids.length) this.ids = widened(this.ids, slot + 1);
    if (this.ids[slot] !== 0) throw badImport(`entities ${this.ids[slot]} and ${id} cannot both be alive`);
    this.ids[slot] = id;
    this.top = Math.max(this.top, slot + 1);
    this.count++;
  }

  has(id: number): boolean {
    return id !== 0 && this.ids[id & SLOT_MASK] === id;
  }
}

/** Checks everything about an import that can be wrong, and runs the factories of defaults. */
export function checkGroups(
  groups: readonly EntityGroup[],
  rejections: Rejections,
): {
  checked: CheckedGroup[];
  imported: ImportedIds;
} {
  if (!Array.isArray(groups) || !groups.every(isGroup)) {
    throw badImport('they are not a list of { entities, components }');
  }
  const imported = new ImportedIds();
  for (const { entities } of groups) for (let i = 0; i < entities.length; i++) imported.add(entities[i]);
  const checked = groups
    .filter(({ entities }) => entities.length > 0)
    .map((group) => checkGroup(group, rejections));
  checkRelations(checked, imported);
  return { checked, imported };
}

function isGroup(group: Partial<EntityGroup> | undefined): boolean {
  return (
    typeof group?.entities?.length === 'number' &&
    Array.isArray(group.components) &&
    group.components.every(Boolean)
  );
}

function checkGroup({ entities, components }: EntityGroup, rejections: Rejections): CheckedGroup {
  const given = new Map(components.map((each) => [each.component, each]));
  if (given.size < components.length) throw badImport('a group has one component twice');
  const parts = resolve([...given.keys()]).map(({ component, of, values }) => {
    const { columns = {}, ranks } = given.get(component) ?? {};
    if (ranks && ranks.length !== entities.length)
      throw badImport(`${of.name} has the wrong number of ranks`);
    for (const name of Object.keys(columns)) {
      if (!of.names.includes(name)) throw unknownField(of.name, name, of.names);
    }
    const sources = of.names.map((name, field): Source => {
      const value = values[field];
      if (Object.hasOwn(columns, name))
        return { cells: checkColumn(of, field, columns[name]!, entities.length) };
      return isFactory(value)
        ? { cells: Array.from({ length: entities.length }, () => value.make(rejections)) }
        : { value };
    });
    return { of, sources, ranks };
  });
  return { entities, parts };
}

function checkColumn(
  of: Definition,
  field: number,
  cells: ArrayLike<unknown>,
  length: number,
): ArrayLike<unknown> {
  const type = of.types[field]!;
  if (cells?.length !== length)
    throw badImport(`${of.name}.${of.names[field]} does not have ${length} values`);
  const exact = typeof type === 'string' && type !== 'string' && type !== 'entity' && type !== 'bool';
  if (exact && cells instanceof scalarArrays[type]) return cells;
  for (let i = 0; i < length; i++) {
    const value = cells[i];
    if (type !== 'bool' || (value !== 0 && value !== 1)) checkValue(of, field, value);
  }
  return cells;
}

function checkRelations(groups: readonly CheckedGroup[], imported: ImportedIds): void {
  const acyclic = new Map<Definition, Map<number, number>>();
  for (const { entities, parts } of groups) {
    for (const { of, sources } of parts) {
      if (!of.relation) continue;
      const links = acyclic.get(of) ?? new Map<number, number>();
      if (of.relation.acyclic) acyclic.set(of, links);
      for (let i = 0; i < entities.length; i++) {
        const target = (sources[0]!.cells?.[i] ?? 0) as number;
        if (!imported.has(target)) throw badTarget(of.name, target);
        links.set(entities[i]!, target);
      }
    }
  }
  for (const [{ name }, links] of acyclic) {
    // Each walk takes away the links that it followed, so no link is followed twice.
    for (const start of links.keys()) {
      const path = new Set<number>();
      for (let at = start; links.has(at); ) {
        const target = links.get(at)!;
        links.delete(at);
        if (path.add(at).has(target)) throw relationCycle(name, at, target);
        at = target;
      }
    }
  }
}
