import { ref } from '@orrery/containers';
import { ChildOf, component, relation } from '@orrery/ecs';

const ZERO = { string: '', bool: false, i64: 0n, u64: 0n };
const REQUIRES = new Map();

function define(name, fields, options = {}, requires = []) {
  const made = component(name, fields, {
    ...options,
    requires: requires.map(([each, values]) => each(values)),
  });
  REQUIRES.set(made, requires);
  return made;
}

const A = define('A', { x: 'f32', n: 'i32' });
const B = define('B', { d: 'f64', e: 'entity', u: 'u32' }, { defaults: { d: 0.5 } });
const C = define('C', { s: 'string', o: ref(), b: 'bool' }, { defaults: { s: 'none' } });
const D = define('D', { i: 'i8', w: 'u16', l: 'i64' }, {}, [[A, { n: 7 }]]);
const Tag = define('Tag', {});
const S = define('S', { x: 'f32', s: 'string' }, { storage: 'sparse', defaults: { x: 2 } });
const SparseTag = define('SparseTag', {}, { storage: 'sparse' }, [[Tag, {}]]);

export const dense = [A, B, C, D, Tag];
export const common = [...dense, S, SparseTag];
export const rare = Array.from({ length: 110 }, (_, i) => define(`R${i}`, { v: i % 2 ? 'u8' : 'f32' }));
export const relations = [ChildOf, relation('Likes'), relation('Needs', { onTargetDespawn: 'despawn' })];

const TARGETS = new WeakMap();

/** A `with` filter for the children of one entity. */
export function childrenOf(target) {
  const link = ChildOf({ target });
  TARGETS.set(link, target);
  return link;
}

function withDefaults(type, values) {
  const zeros = Object.entries(type.fields).map(([name, field]) => [
    name,
    typeof field === 'string' ? (ZERO[field] ?? 0) : undefined,
  ]);
  return { ...Object.fromEntries(zeros), ...type.defaults, ...values };
}

/** A world as maps of plain objects. An item is `[component, values?]`. */
export class Model {
  entities = new Map();
  /** Each is `{ type, added: Set, changed: Set }`. */
  watchers = [];
  /** For each component, how often a call has written over it. */
  overwrites = new Map();
  /** For each relation, its sources in the order in which they were linked. */
  linked = new Map(relations.map((type) => [type, new Set()]));

  overwrite(type) {
    this.overwrites.set(type, (this.overwrites.get(type) ?? 0) + 1);
  }

  relink(entity, type, { target } = {}) {
    if (target === undefined || target === this.get(entity, type)?.target) return;
    this.linked.get(type).delete(entity);
    this.linked.get(type).add(entity);
  }

  touch(entity, type, isNew = false) {
    for (const watcher of this.watchers) {
      if (watcher.type !== type) continue;
      watcher.changed.add(entity);
      if (isNew) watcher.added.add(entity);
    }
  }

  get(entity, type) {
    return this.entities.get(entity)?.get(type);
  }

  spawn(entity, items) {
    this.entities.set(entity, new Map());
    this.add(entity, items);
  }

  add(entity, items) {
    const own = this.entities.get(entity);
    for (const type of own.keys()) {
      if (items.some(([each, values]) => each === type && values)) this.overwrite(type);
    }
    const put = (type, values, replaces) => {
      if (own.has(type) && !replaces) return;
      this.relink(entity, type, values);
      this.touch(entity, type, !own.has(type));
      own.set(type, withDefaults(type, values));
    };
    for (const [type, values] of items) put(type, values, values !== undefined);
    for (const [type] of items)
      for (const [needed, values] of REQUIRES.get(type) ?? []) put(needed, values, false);
  }

  set(entity, type, values) {
    this.overwrite(type);
    this.relink(entity, type, values);
    this.write(entity, type, values);
  }

  write(entity, type, values) {
    Object.assign(this.get(entity, type), values);
    this.touch(entity, type);
  }

  remove(entity, types) {
    for (const type of types) this.entities.get(entity)?.delete(type);
  }

  despawn(entity) {
    if (!this.entities.delete(entity)) return;
    for (const type of relations) {
      for (const source of this.related(entity, type)) {
        if (type.onTargetDespawn === 'despawn') this.despawn(source);
        else this.remove(source, [type]);
      }
    }
  }

  related(target, type) {
    return [...this.linked.get(type)].filter((entity) => this.get(entity, type)?.target === target);
  }

  ancestors(entity) {
    const parent = this.get(entity, ChildOf)?.target;
    return parent === undefined ? [] : [parent, ...this.ancestors(parent)];
  }

  matches(entity, { terms, filter }) {
    const has = (type) => this.get(entity, type) !== undefined;
    return (
      this.entities.has(entity) &&
      Object.values(terms).every((term) => term.optional || has(term.component)) &&
      filter.with.every((item) =>
        TARGETS.has(item) ? this.get(entity, ChildOf)?.target === TARGETS.get(item) : has(item),
      ) &&
      !filter.without.some(has) &&
      (filter.anyOf.length === 0 || filter.anyOf.some(has))
    );
  }

  select(definition) {
    return [...this.entities.keys()].filter((entity) => this.matches(entity, definition));
  }
}
