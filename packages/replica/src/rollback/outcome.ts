import { type App, type SentEvent, Time } from '@orrery/app';
import { storedNameOf, type TypeKey } from '@orrery/containers';
import { type ComponentColumns, type ComponentType, exportWorld, World } from '@orrery/ecs';
import { fingerprint } from './fingerprint.js';

/** Where one component of one entity is among the exported columns. A relation may have many cells there. */
interface Cells {
  readonly part: ComponentColumns;
  readonly first: number;
  readonly count: number;
}

/** A copy of a simulation, to compare with another for the checking mode. */
export class Outcome {
  /** In the order of their groups. */
  readonly #entities = new Map<number, Map<ComponentType, Cells>>();
  readonly #order: string;
  readonly #nextIds: string;
  readonly #resources = new Map<string, string>();

  constructor(app: App, resources: readonly TypeKey[]) {
    const { groups, layout } = exportWorld(app.resource(World));
    for (const { entities, components } of groups) {
      const owned = Array.from(entities, () => new Map<ComponentType, Cells>());
      for (const part of components) {
        for (let row = 0, first = 0; row < entities.length; row++) {
          const count = part.counts?.[row] ?? 1;
          owned[row]!.set(part.component, { part, first, count });
          first += count;
        }
      }
      for (const [row, own] of owned.entries()) this.#entities.set(entities[row]!, own);
    }
    this.#order = fingerprint(
      groups.map((group) => [group.entities, group.positions, group.components.map(({ ranks }) => ranks)]),
    );
    this.#nextIds = fingerprint(layout.free);
    for (const key of resources)
      if (key !== Time) this.#resources.set(storedNameOf(key), fingerprint(app.findResource(key)));
  }

  /** Says what is first found to be different in a later one, if anything is. */
  differenceTo(later: Outcome): string | undefined {
    for (const [entity, own] of this.#entities) {
      const difference = entityDifference(entity, own, later.#entities.get(entity));
      if (difference) return difference;
    }
    for (const [entity, own] of later.#entities)
      if (!this.#entities.has(entity)) return `entity ${entity} (${namesOf(own)}) was not there, and now is`;
    for (const [name, print] of this.#resources) {
      const now = later.#resources.get(name) ?? print;
      if (now !== print) return `the resource "${name}" ${changeOf(print, now)}`;
    }
    if (this.#order !== later.#order) return 'the entities are in another order';
    return this.#nextIds === later.#nextIds ? undefined : 'other ids come next';
  }
}

/** Says which event is the first to differ, if any does. */
export function eventDifference(
  first: readonly SentEvent[],
  second: readonly SentEvent[],
): string | undefined {
  const print = (event: SentEvent | undefined): string =>
    event ? `${event.type.name} ${fingerprint(event.payload)}` : 'missing';
  for (let i = 0; i < Math.max(first.length, second.length); i++) {
    if (print(first[i]) !== print(second[i]))
      return `event ${i + 1} ${changeOf(print(first[i]), print(second[i]))}`;
  }
  return undefined;
}

function namesOf(own: ReadonlyMap<ComponentType, Cells>): string {
  return Array.from(own.keys(), ({ name }) => name).join(', ');
}

/** Shows the part around the first character that differs. */
function changeOf(before: string, now: string): string {
  let at = 0;
  while (at < before.length && before[at] === now[at]) at++;
  const from = Math.max(0, at - 40);
  const part = (text: string): string =>
    `${from > 0 ? '…' : ''}${text.slice(from, at + 40)}${text.length > at + 40 ? '…' : ''}`;
  return `was ${part(before)}, and is now ${part(now)}`;
}

function entityDifference(
  entity: number,
  own: ReadonlyMap<ComponentType, Cells>,
  later: ReadonlyMap<ComponentType, Cells> | undefined,
): string | undefined {
  if (!later) return `entity ${entity} (${namesOf(own)}) was there, and now is not`;
  for (const component of new Set([...own.keys(), ...later.keys()])) {
    const [before, now] = [own.get(component), later.get(component)];
    if (!before || !now)
      return `entity ${entity} ${before ? 'had' : 'lacked'} ${component.name}, and now ${before ? 'lacks' : 'has'} it`;
    if (before.count !== now.count)
      return `entity ${entity} had ${before.count} links of ${component.name}, and now has ${now.count}`;
    for (const [field, type] of Object.entries(component.fields)) {
      // Each run makes objects of its own.
      for (let i = 0; typeof type === 'string' && i < before.count; i++) {
        const [old, value] = [before, now].map(({ part, first }) => part.columns[field]?.[first + i]);
        if (!Object.is(old, value))
          return `${component.name}.${field} of entity ${entity} ${changeOf(fingerprint(old), fingerprint(value))}`;
      }
    }
  }
  return undefined;
}
