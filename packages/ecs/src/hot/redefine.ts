// Gives a component another definition in place, so that whoever holds the component still holds the right one.
import { ComponentValue, Link } from '../definition/bundle.js';
import type { Component, Definition } from '../definition/component.js';
import { query } from '../query/query.js';
import type { World } from '../world.js';
import { carryValues, isSameColumn } from './carry-values.js';
import { planReshape } from './reshape.js';

/** The definition that each component was made with, through which its calls find the latest. */
const firsts = /* @__PURE__ */ new WeakMap<Component, Definition>();

/** Why a component cannot become another in place, if it cannot. */
export function obstacleTo(old: Component, fresh: Component): string | undefined {
  if (old.storage !== fresh.storage) return 'has changed its storage';
  if (old.definition.relation?.many !== fresh.definition.relation?.many)
    return 'has changed how many targets it has';
  return undefined;
}

/** Makes `old` what `fresh` is, and brings the worlds' entities up to date. If a default throws, nothing changes. */
export function redefine(old: Component, fresh: Component, worlds: readonly World[]): void {
  const before = old.definition;
  const after = nextDefinition(old, fresh.definition);
  const reshapes = worlds.map((world) => planReshape(world, after));
  const wasRequired = before.requires.map(({ component }) => component);
  if (!firsts.has(old)) firsts.set(old, before);
  if (after !== before) {
    before.upgrade = upgrade;
    firsts.get(old)!.latest = after;
  }
  const { types, requires, relation, bare } = fresh.definition;
  Object.assign(after, {
    types,
    requires,
    relation,
    bare: new ComponentValue(old, after, bare.values, false),
  });
  Object.assign(old, { definition: after, defaults: fresh.defaults });
  // Whoever keeps columns, as a checkpoint does, knows by this object that they still fit.
  if (after !== before) Object.assign(old, { fields: fresh.fields });
  for (const reshape of reshapes) reshape();
  const newlyRequired = requires.filter(({ component }) => !wasRequired.includes(component));
  for (const world of newlyRequired.length > 0 ? worlds : [])
    world.query(query({}, { with: [old], includeDisabled: true })).addAll(...newlyRequired);
}

/** Values are listed by position, so only a definition with the same columns can be edited in place. */
function nextDefinition(component: Component, fresh: Definition): Definition {
  const { names, types } = component.definition;
  const isSame =
    names.length === fresh.names.length &&
    names.every((name, i) => name === fresh.names[i] && isSameColumn(types[i]!, fresh.types[i]!));
  return isSame ? component.definition : { ...fresh, component, hasOlderFields: true };
}

/** Lists the values of an earlier definition, as a bundle or a resource may hold them, for the latest. */
function upgrade(part: ComponentValue): ComponentValue {
  const { component, of, values, replaces } = part;
  const { definition } = component;
  const upgraded = new ComponentValue(
    component,
    definition,
    carryValues(of, values, definition, definition.bare.values),
    replaces,
  );
  return part instanceof Link ? new Link(upgraded, part.target) : upgraded;
}
