import { ref } from '@orrery/containers';
import { ChildOf, component, Disabled, relation } from '@orrery/ecs';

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

/** The relation with many targets and data. */
export const Knows = relation('Knows', { many: true, fields: { since: 'f32' }, defaults: { since: 1 } });
export const everyType = [...common, ...rare, ...relations, Knows];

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

  /** The links of `Knows`, each `{ source, target, since }`, in the order of `targets` and in that of `related`. */
  known = [];
  knownBy = [];

  findLink(source, target) {
    return this.known.find((link) => link.source === source && link.target === target);
  }

  know(source, target, values) {
    const link = this.findLink(source, target) ?? { source, target, since: 1 };
    const isNew = !this.known.includes(link);
    if (isNew) for (const list of [this.known, this.knownBy]) list.push(link);
    Object.assign(link, values);
    this.showFirstLink(source);
  }

  forget(drops) {
    const dropped = this.known.filter(drops);
    this.known = this.known.filter((link) => !drops(link));
    this.knownBy = this.knownBy.filter((link) => !drops(link));
    for (const { source } of dropped) this.showFirstLink(source);
  }

  showFirstLink(source) {
    const first = this.known.find((link) => link.source === source);
    if (first) this.entities.get(source).set(Knows, { target: first.target, since: first.since });
    else this.entities.get(source)?.delete(Knows);
  }

  targets(entity, type) {
    if (type === Knows)
      return this.known.filter(({ source }) => source === entity).map(({ target }) => target);
    return this.get(entity, type) ? [this.get(entity, type).target] : [];
  }

  reorder(target, type, first) {
    if (type !== Knows) this.linked.set(type, new Set([...first, ...this.linked.get(type)]));
    else
      this.knownBy = [...new Set([...first.map((source) => this.findLink(source, target)), ...this.knownBy])];
  }

  overwrite(type) {
    this.overwrites.set(type, (this.overwrites.get(type) ?? 0) + 1);
  }

  relink(entity, type, { target } = {}) {
    if (target === undefined || target === this.get(entity, type)?.target) return;
    this.linked.get(type).delete(entity);
    this.linked.get(type).add(entity);
  }

  touch(entity, type, isNew = false) {
    for (const watcher of this.watchers.flatMap((each) => [each, each.other ?? []].flat())) {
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
    this.forget(({ source, target }) => source === entity || target === entity);
    for (const type of relations) {
      for (const source of this.related(entity, type)) {
        if (type.onTargetDespawn === 'despawn') this.despawn(source);
        else this.remove(source, [type]);
      }
    }
  }

  related(target, type) {
    if (type === Knows)
      return this.knownBy.filter((link) => link.target === target).map(({ source }) => source);
    return [...this.linked.get(type)].filter((entity) => this.get(entity, type)?.target === target);
  }

  ancestors(entity) {
    const parent = this.get(entity, ChildOf)?.target;
    return parent === undefined ? [] : [parent, ...this.ancestors(parent)];
  }

  matches(entity, { terms, filter }) {
    const has = (item) => {
      if (TARGETS.has(item)) return this.get(entity, ChildOf)?.target === TARGETS.get(item);
      if (item.target) return this.targets(entity, item.component).includes(item.target);
      if (!item.filter) return this.get(entity, item) !== undefined;
      return this.targets(entity, item.component).some((to) =>
        this.matches(to, { terms: {}, filter: item.filter }),
      );
    };
    return (
      this.entities.has(entity) &&
      Object.values(terms).every((term) => term.optional || has(term.component)) &&
      (filter.includeDisabled || !has(Disabled)) &&
      filter.with.every(has) &&
      !filter.without.some(has) &&
      (filter.anyOf.length === 0 || filter.anyOf.some(has))
    );
  }

  select(definition) {
    return [...this.entities.keys()].filter((entity) => this.matches(entity, definition));
  }
}
