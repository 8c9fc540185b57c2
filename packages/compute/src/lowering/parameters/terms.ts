import { type ComponentType, maybe, type Query, query, type Term } from '@orrery/ecs';
import { unsupportedCode } from '../../errors/row-kernels.js';
import { gather, type Node } from '../../graph/node.js';
import type { Flow } from '../control/flow.js';
import type { CopiedField, Field } from '../layout.js';
import { merge } from '../values/merge.js';
import { columnTypeOf, loaded, type StoredType } from '../values/stored.js';
import { type Bool, type Facade, handle, UNDEFINED, type Value } from '../values/value.js';
import type { Allotment } from './allotment.js';
import { facadeOf, type Getter, once } from './facades.js';

const STORED_TYPES: readonly unknown[] = [
  'f32',
  'f64',
  'i8',
  'i16',
  'i32',
  'u8',
  'u16',
  'u32',
  'bool',
  'entity',
];

/** The ids of a query's entities. */
export const ENTITY: Field = { kind: 'entity', type: 'f64' };

/** How the fields of some entities are reached. */
export interface FieldAccess {
  /** Prepares to read a field, which the body has just named for the first time. */
  reader(field: Field, type: StoredType): Getter;
  write?(term: Term, field: Field, type: StoredType, value: Value): void;
}

/** Whether kernels can compute with the fields of a type. */
function isStoredType(type: unknown): type is StoredType {
  return STORED_TYPES.includes(type);
}

/** A field of a term. */
export function fieldOf(term: string, component: ComponentType, name: string): Field {
  return { kind: 'field', term, component, name, type: columnTypeOf(component.fields[name] as StoredType) };
}

/** A query without `mut`, so that running it marks nothing as changed. */
export function readOnly({ terms, filter }: Query): Query {
  const entries = Object.entries(terms).map(([name, { component, optional }]) => [
    name,
    optional ? maybe(component) : component,
  ]);
  return query(Object.fromEntries(entries), filter);
}

/** A query that also takes a component, and the name of that term. */
export function withTerm(base: Query, component: ComponentType): { query: Query; term: string } {
  const taken = Object.keys(base.terms).find((name) => base.terms[name]!.component === component);
  if (taken !== undefined) return { query: base, term: taken };
  let term = 'position';
  while (term in base.terms) term += '_';
  return { query: query({ ...base.terms, [term]: component }, base.filter), term };
}

/** Access to copies of other entities' fields, which are listed as the body names them. */
export function copiedFields(allotment: Allotment, fields: CopiedField[]): FieldAccess {
  return {
    reader(field, type) {
      const slot = allotment.slots();
      fields.push({ field, slot });
      return once((index) => loaded(type, gather(slot, field.type, index)));
    },
  };
}

/** A getter that is made when it is first used, so that a field that the body never names costs nothing. */
function lazily(make: () => Getter): Getter {
  let getter: Getter | undefined;
  return (index) => {
    getter ??= make();
    return getter(index);
  };
}

function termFacade(flow: Flow, name: string, term: Term, access: FieldAccess): Facade {
  const fields = new Map(
    Object.keys(term.component.fields).map((key) => [key, fieldOf(name, term.component, key)]),
  );
  const typeOf = (key: string): StoredType => {
    const type = term.component.fields[key];
    if (isStoredType(type)) return type;
    const what = `${name}.${key}, which is ${typeof type === 'string' ? `of type ${type}` : 'a reference'}`;
    throw unsupportedCode(
      flow.where,
      what,
      'Kernels take floats, bool, entity, and integers of up to 32 bits.',
    );
  };
  const facade = facadeOf(
    flow,
    name,
    Array.from(fields, ([key, field]) => [key, lazily(() => access.reader(field, typeOf(key)))] as const),
  );
  const { write } = access;
  if (!write) return facade;
  const set = (key: string, value: Value): void => {
    facade.get(key, handle(facade).index);
    write(term, fields.get(key)!, typeOf(key), value);
  };
  return { ...facade, set };
}

/** The properties of a row of a query: its terms, and `entity`. */
export function rowGetters(flow: Flow, { terms }: Query, access: FieldAccess): [string, Getter][] {
  const getters = Object.entries(terms).map(([name, term]): [string, Getter] => {
    const facade = termFacade(flow, name, term, access);
    if (!term.optional) return [name, (index) => handle(facade, index)];
    const presence: Field = { kind: 'presence', term: name, component: term.component, type: 'bool' };
    const isPresent = lazily(() => access.reader(presence, 'bool'));
    return [
      name,
      (index: Node) => merge(flow.masks, (isPresent(index) as Bool).node, handle(facade, index), UNDEFINED),
    ];
  });
  return [...getters, ['entity', lazily(() => access.reader(ENTITY, 'id'))]];
}
