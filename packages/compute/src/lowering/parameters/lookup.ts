import { MAX_ENTITIES, type Query } from '@orrery/ecs';
import { compare, select } from '../../graph/node.js';
import type { Flow } from '../control/flow.js';
import type { LookupLayout } from '../layout.js';
import { BITWISE, compareNumbers } from '../values/arithmetic.js';
import { merge } from '../values/merge.js';
import { constant, type Num, Origin } from '../values/numbers.js';
import { handle, UNDEFINED, type Value } from '../values/value.js';
import type { Allotment } from './allotment.js';
import { facadeOf, withMethod } from './facades.js';
import { elementAt, indexInto } from './indexing.js';
import { copiedFields, readOnly, rowGetters } from './terms.js';

/** A `lookup` parameter. */
export function lookupValue(
  flow: Flow,
  allotment: Allotment,
  name: string,
  query: Query,
): [Value, LookupLayout] {
  const { masks } = flow;
  const layout: LookupLayout = { query: readOnly(query), places: allotment.slots(), fields: [] };
  const row = facadeOf(
    flow,
    `a row of ${name}`,
    rowGetters(flow, query, copiedFields(allotment, layout.fields)),
  );
  const find = (entity: Num): Value => {
    // The low bits of an id are its slot, and the rest tell it from the slot's earlier entities.
    const slot = BITWISE['&'](entity, constant(MAX_ENTITIES));
    const place = elementAt(layout.places, 'i32', indexInto(flow, layout.places, slot));
    const isSame = compareNumbers('eq', row.get('entity', place) as Num, { ...entity, origin: Origin.F64 });
    const isFound = masks.and(compare('ne', place, 0), isSame);
    return merge(masks, isFound, handle(row, select(isFound, place, 0)), UNDEFINED);
  };
  const get = ([entity = UNDEFINED]: readonly Value[]): Value =>
    flow.across(entity, (value) => (value.kind === 'number' ? find(value) : UNDEFINED));
  return [withMethod(flow, name, 'get', get), layout];
}
