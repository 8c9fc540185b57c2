import { type Entity, NO_ENTITY } from '../entity.js';
import { check, twoCopies } from '../errors.js';
import type { ComponentType, Definition } from './component.js';
import type { Fields } from './fields.js';

/** A component with checked values, as made by `Position({ x: 1 })`. */
export class ComponentValue<F extends Fields = Fields> {
  declare readonly component: ComponentType<F>;
  /** @internal */
  declare readonly of: Definition;
  /** @internal A value for every field, by position. */
  declare readonly values: readonly unknown[];
  /** @internal Whether these values replace those that an entity already has. */
  declare readonly replaces: boolean;

  /** @internal */
  constructor(component: ComponentType<F>, of: Definition, values: readonly unknown[], replaces: boolean) {
    this.component = component;
    this.of = of;
    this.values = values;
    this.replaces = replaces;
  }
}

/** One link of a relation, as named by `Likes.to(target)`. Adding it leaves the values of an existing link alone. */
export class Link<F extends Fields = Fields> extends ComponentValue<F> {
  readonly target: Entity;

  /** @internal */
  constructor({ component, of, values }: ComponentValue<F>, target: Entity) {
    super(component, of, [target, ...values.slice(1)], false);
    this.target = target;
  }
}

/** The target that tells a part from others of its relation, if that has many. Otherwise `NO_ENTITY`. */
export function targetAmongMany({ of, values }: ComponentValue): Entity {
  return of.relation?.many ? (values[0] as Entity) : NO_ENTITY;
}

/** Components and values that go together. */
export class Bundle {
  /** The components that it adds, required ones included. */
  readonly components: readonly ComponentType[];
  /** @internal What it names itself. Requirements are left out, so that they never beat a given value. */
  readonly parts: readonly ComponentValue[];
  /** @internal What removing it takes. Unlike in `parts`, no link of a relation stands in for another, or for all. */
  readonly removes: readonly ComponentValue[];
  /** @internal Whether a world that remembered it would keep an object of the user's alive. */
  readonly holdsObjects: boolean;

  /** @internal */
  constructor(items: readonly Spawnable[]) {
    this.parts = flatten(items);
    this.removes = this.parts.some(({ of }) => of.relation)
      ? [...new Set(items.flatMap(removedBy))]
      : this.parts;
    this.holdsObjects = this.removes.some(({ values }) => values.some((value) => Object(value) === value));
    this.components = [...new Set(resolve(items).map((part) => part.component))];
  }
}

/** What `spawn` and `add` take: a component, a component with values, or a bundle. */
export type Spawnable = ComponentType | ComponentValue | Bundle;

/**
 * Groups components, values and other bundles. A world resolves it once: the fast way to spawn.
 *
 * @example
 * ```ts
 * import { bundle, component, World } from '@orrery/ecs';
 *
 * const Position = component('Position', { x: 'f32', y: 'f32' });
 * const Enemy = bundle(Position({ y: 10 }), component('Hostile'));
 * console.log(new World().spawnMany(3, Enemy).length); // 3
 * ```
 */
export function bundle(...items: readonly Spawnable[]): Bundle {
  return new Bundle(items);
}

function include(parts: ComponentValue[], given: ComponentValue): void {
  const part = given.of.upgrade === undefined ? given : given.of.upgrade(given);
  const target = targetAmongMany(part);
  for (let i = 0; i < parts.length; i++) {
    const other = parts[i]!;
    if (other.of !== part.of) continue;
    if (target !== NO_ENTITY && other.values[0] !== NO_ENTITY && other.values[0] !== target) continue;
    if (part.replaces || (part instanceof Link && other.values[0] !== part.target)) parts[i] = part;
    return;
  }
  parts.push(part);
}

/** Whether a value is a component, a component with values or a bundle of another installed copy of this package. */
export function isFromOtherCopy(value: unknown): boolean {
  const { definition, of, parts } = Object(value) as Partial<ComponentType & ComponentValue & Bundle>;
  const bare: unknown = (definition ?? of ?? parts?.[0]?.of)?.bare;
  return bare !== undefined && !(bare instanceof ComponentValue);
}

/** Lists each named component once. The last values given for it win. */
export function flatten(items: readonly Spawnable[]): ComponentValue[] {
  const parts: ComponentValue[] = [];
  for (const item of items) {
    if (item instanceof ComponentValue) include(parts, item);
    else if (item instanceof Bundle) for (const part of item.parts) include(parts, part);
    else if (item?.definition?.bare instanceof ComponentValue) include(parts, item.definition.bare);
    else if (isFromOtherCopy(item)) throw twoCopies('component');
    else throw check.badArgument('Each item', 'a component, a component with values, or a bundle', item);
  }
  return parts;
}

/** What an item stands for in `remove`. */
export function removedBy(item: Spawnable): readonly ComponentValue[] {
  return item instanceof Bundle ? item.removes : flatten([item]);
}

/** Throws unless each item is one that `spawn` takes. */
export function checkItems(items: readonly Spawnable[]): void {
  for (let i = 0; i < items.length; i++) {
    const item = items[i]!;
    if (item instanceof Bundle || item instanceof ComponentValue) continue;
    if (!(item?.definition?.bare instanceof ComponentValue)) flatten([item]);
  }
}

/** Lists each named component once, followed by what they require. */
export function resolve(items: readonly Spawnable[]): ComponentValue[] {
  const parts = flatten(items);
  for (let i = 0, named = parts.length; i < named; i++) {
    for (const required of parts[i]!.of.requires) include(parts, required);
  }
  return parts;
}

/** What `remove` takes. A bundle stands for the components that it names, not for what they require. */
export type Removable = ComponentType | Bundle | Link;
