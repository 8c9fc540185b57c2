import { scalarArrays } from '@orrery/containers';
import { type ComponentValue, flatten } from '../definition/bundle.js';
import type { Definition } from '../definition/component.js';
import { checkValue, isFactory } from '../definition/fields.js';
import { isEntity, SLOT_MASK } from '../entity.js';
import { badImport, badTarget, relationCycle, unknownField } from '../errors.js';
import type { Rejections } from '../rejections.js';
import { widened } from '../storage/widened.js';
import type { ComponentColumns, EntityGroup } from './group.js';

/** A column that is known to fit its field, or one value for every entity. */
export type Source =
  { readonly cells: ArrayLike<unknown> } | { readonly cells?: undefined; readonly value: unknown };

/** One component of a checked group. */
export interface CheckedPart {
  readonly of: Definition;
  readonly sources: readonly Source[];
  readonly ranks: ArrayLike<number> | undefined;
  /** The entity of each cell. Only with many targets does this differ from the group's entities. */
  readonly owners: ArrayLike<number>;
}

/** A group that is known to be valid, with its required components and its defaults filled in. */
export interface CheckedGroup {
  readonly entities: ArrayLike<number>;
  readonly positions: ArrayLike<number> | undefined;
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

function checkGroup({ entities, components, positions }: EntityGroup, rejections: Rejections): CheckedGroup {
  const given = new Map(components.map((each) => [each.component, each]));
  if (given.size < components.length) throw badImport('a group has one component twice');
  if (positions && positions.length !== entities.length)
    throw badImport('a group has the wrong number of positions');
  const parts = withRequirements(components).map(({ component, of, values }) => {
    const { columns = {}, ranks, counts } = given.get(component) ?? {};
    const owners = counts ? ownersOf(of, entities, counts, columns.target?.length ?? 0) : entities;
    if (ranks && ranks.length !== owners.length) throw badImport(`${of.name} has the wrong number of ranks`);
    for (const name of Object.keys(columns)) {
      if (!of.names.includes(name)) throw unknownField(of.name, name, of.names);
    }
    const sources = of.names.map((name, field): Source => {
      const value = values[field];
      if (Object.hasOwn(columns, name))
        return { cells: checkColumn(of, field, columns[name]!, owners.length) };
      return isFactory(value)
        ? { cells: Array.from({ length: owners.length }, () => value.make(rejections)) }
        : { value };
    });
    return { of, sources, ranks, owners };
  });
  return { entities, positions, parts };
}

/** The given components, then what they require. A relation is never added, since it would have no target. */
function withRequirements(components: readonly ComponentColumns[]): ComponentValue[] {
  const parts = flatten(components.map(({ component }) => component));
  for (const [i, { waived = [] }] of components.entries()) {
    if (!Array.isArray(waived)) throw badImport('what is waived is not a list of components');
    for (const required of parts[i]!.of.requires) {
      if (required.of.relation || waived.includes(required.component)) continue;
      if (!parts.some((part) => part.of === required.of)) parts.push(required);
    }
  }
  return parts;
}

function ownersOf(
  of: Definition,
  entities: ArrayLike<number>,
  counts: ArrayLike<number>,
  links: number,
): number[] {
  const owners: number[] = [];
  for (let i = 0; i < entities.length; i++) {
    const count = counts[i]!;
    if (count > 1 && !of.relation?.many)
      throw badImport(
        `entity ${entities[i]} has ${count} of "${of.name}"`,
        `Define "${of.name}" as a relation with many: true.`,
      );
    if (!Number.isInteger(count) || count < 1 || owners.length + count > links)
      throw badImport(`the counts of "${of.name}" do not fit its links`);
    for (let link = 0; link < count; link++) owners.push(entities[i]!);
  }
  return owners;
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
  const targetsBySource = new Map<Definition, Map<number, number[]>>();
  for (const { of, sources, owners } of groups.flatMap(({ parts }) => parts)) {
    if (!of.relation) continue;
    const links = targetsBySource.get(of) ?? new Map<number, number[]>();
    targetsBySource.set(of, links);
    for (let i = 0; i < owners.length; i++) {
      const target = (sources[0]!.cells?.[i] ?? 0) as number;
      if (!imported.has(target)) throw badTarget(of.name, target);
      if (owners[i] === owners[i - 1]) links.get(owners[i]!)!.push(target);
      else links.set(owners[i]!, [target]);
    }
  }
  for (const [{ name, relation }, links] of targetsBySource) {
    for (const [source, targets] of links) {
      if (targets.length > 1 && new Set(targets).size < targets.length)
        throw badImport(`entity ${source} has "${name}" to one target twice`);
    }
    if (relation!.acyclic) checkAcyclic(name, links);
  }
}

/** A walk in depth, which takes away the links that it follows, so that none is followed twice. */
function checkAcyclic(name: string, links: ReadonlyMap<number, number[]>): void {
  const onPath = new Set<number>();
  for (const start of links.keys()) {
    const path = [start];
    while (path.length > 0) {
      const at = path.at(-1)!;
      const target = links.get(at)?.pop();
      if (target === undefined) onPath.delete(path.pop()!);
      else if (onPath.add(at).has(target)) throw relationCycle(name, at, target);
      else path.push(target);
    }
  }
}
