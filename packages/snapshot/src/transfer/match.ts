import { storedNameOf, type TypeKey } from '@orrery/containers';
import { type ComponentType, isComponent } from '@orrery/ecs';
import { ambiguous, check, migrationCycle, retyped, wouldDrop } from '../errors.js';
import { type Shape, type Snapshot, sameShape, shapeOf, shapesIn } from '../snapshot.js';
import { byName, type Catalog } from '../types/catalog.js';
import type { Migration } from '../types/migration.js';

/** Where something stored goes: through these migrations, in order, to this type. */
export interface Route<T> {
  readonly steps: readonly Migration[];
  readonly target: T;
}

/** The route of each stored component and resource that is not dropped. */
export interface Routes {
  readonly components: ReadonlyMap<Shape, Route<ComponentType>>;
  readonly resources: ReadonlyMap<string, Route<TypeKey>>;
}

/** Matches what is stored with the known types, by name. Refuses to drop what the caller has not allowed. */
export function match(snapshot: Snapshot, catalog: Catalog, allowDrop: boolean | readonly string[]): Routes {
  if (typeof allowDrop !== 'boolean' && !Array.isArray(allowDrop)) {
    throw check.badArgument('allowDrop', 'a boolean or an array of names', allowDrop);
  }
  const dropped = new Set<string>();
  const routes = {
    components: matchComponents(snapshot, catalog, dropped),
    resources: matchResources(snapshot, catalog, dropped),
  };
  if (allowDrop === true) return routes;
  for (const name of allowDrop || []) dropped.delete(name);
  if (dropped.size > 0) throw wouldDrop([...dropped]);
  return routes;
}

function matchComponents(snapshot: Snapshot, catalog: Catalog, dropped: Set<string>): Routes['components'] {
  const known = byName('components', catalog.components ?? []);
  const routes = new Map<Shape, Route<ComponentType>>();
  const startsAt = (shape: Shape) => (from: unknown) => isComponent(from) && sameShape(shapeOf(from), shape);
  for (const stored of shapesIn(snapshot)) {
    const steps = follow(catalog, startsAt(stored), (to) => startsAt(shapeOf(to as ComponentType)));
    const shape = steps.length > 0 ? shapeOf(steps.at(-1)!.to as ComponentType) : stored;
    const target = known.get(shape.name);
    if (!target) {
      dropped.add(shape.name);
      continue;
    }
    const current = shapeOf(target).fields;
    for (const { name, type } of shape.fields) {
      const now = current.find((field) => field.name === name)?.type;
      if (!now) dropped.add(`${shape.name}.${name}`);
      else if (now !== type) throw retyped(`${shape.name}.${name}`, type, now);
    }
    routes.set(stored, { steps, target });
  }
  return routes;
}

function matchResources(snapshot: Snapshot, catalog: Catalog, dropped: Set<string>): Routes['resources'] {
  const known = byName('resources', catalog.resources);
  const routes = new Map<string, Route<TypeKey>>();
  const reached = new Set<TypeKey>();
  const startsAt = (name: string) => (from: Migration['from']) =>
    !isComponent(from) && (storedNameOf(from) === name || (!known.has(name) && from.name === name));
  for (const stored of snapshot.resources.keys()) {
    const steps = follow(catalog, startsAt(stored), (to) => startsAt(storedNameOf(to)));
    const name = steps.length > 0 ? storedNameOf(steps.at(-1)!.to) : stored;
    // A class may have been saved before it was given a stored name.
    const target = known.get(name) ?? catalog.resources.find((key) => key.name === name);
    if (!target) {
      dropped.add(name);
      continue;
    }
    if (reached.has(target)) throw ambiguous('stored resources for', name);
    reached.add(target);
    routes.set(stored, { steps, target });
  }
  return routes;
}

type Start = (from: Migration['from']) => boolean;

/** The chain of migrations that begins at `start`. */
function follow({ migrations }: Catalog, start: Start, after: (to: Migration['to']) => Start): Migration[] {
  const steps: Migration[] = [];
  for (let starts = start; ; starts = after(steps.at(-1)!.to)) {
    const [step, rival] = migrations.filter(({ from }) => starts(from));
    if (!step) return steps;
    if (rival) throw ambiguous('migrations from', step.from.name);
    if (steps.includes(step)) throw migrationCycle(step.from.name);
    steps.push(step);
  }
}
