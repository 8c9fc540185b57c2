import {
  apply,
  compare,
  convert,
  gather,
  literal,
  type Node,
  node,
  select,
  turnNode,
} from '../../graph/node.js';
import type { ArraySlot, ListSlot, UniformLayout } from '../../running/uniforms/layout.js';
import type { Flow } from '../control/flow.js';
import { loaded } from '../values/stored.js';
import { handle, type Value } from '../values/value.js';
import { facadeOf, type Getter, once } from './facades.js';
import type { Faults } from './faults.js';
import { elementAt, forEachIndex, indexInto, lengthIn } from './indexing.js';

function arrayValue(flow: Flow, faults: Faults, { name, slot, type }: ArraySlot): Value {
  const length = lengthIn(slot);
  return handle({
    ...facadeOf(flow, name, [['length', () => length]]),
    keys: undefined,
    at(position) {
      const index = indexInto(flow, slot, position);
      faults.parameterIndex(name, flow.masks.not(index.isInside));
      return loaded(type, elementAt(slot, type, index));
    },
    iterate: (body) => forEachIndex(flow, slot, 0, (index) => loaded(type, gather(slot, type, index)), body),
  });
}

/** An item goes by its index, which is -1 if that was out of range. */
function listValue(flow: Flow, faults: Faults, { name, slot, fields }: ListSlot): Value {
  const length = lengthIn(slot);
  const getters = fields.map(({ name: field, type }, offset): [string, Getter] => [
    field,
    once((index: Node) => {
      if (index.op === 'index') return loaded(type, turnNode('item', type, index.scope!, offset));
      const isInside = compare('lt', convert(index, 'u32'), node('length', 'u32', [], slot));
      const first = apply('add', node('uniform', 'i32', [], slot), offset);
      const place = select(isInside, apply('add', first, apply('mul', index, fields.length)), 0);
      return loaded(type, select(isInside, node('slot', type, [place]), 0));
    }),
  ]);
  const item = facadeOf(flow, `an item of ${name}`, getters);
  return handle({
    ...facadeOf(flow, name, [['length', () => length]]),
    keys: undefined,
    at(position) {
      const { isInside, index } = indexInto(flow, slot, position);
      faults.parameterIndex(name, flow.masks.not(isInside));
      return handle(item, select(isInside, index, literal('i32', -1)));
    },
    iterate: (body) => forEachIndex(flow, slot, fields.length, (index) => handle(item, index), body),
  });
}

/** The values of the parameters that a run gives as they are: scalars, lists and arrays. */
export function uniformValues(
  flow: Flow,
  faults: Faults,
  { scalars, lists, arrays }: UniformLayout,
): [string, Value][] {
  return [
    ...scalars.map(({ name, type }, slot): [string, Value] => [
      name,
      loaded(type, node('uniform', type, [], slot)),
    ]),
    ...lists.map((list): [string, Value] => [list.name, listValue(flow, faults, list)]),
    ...arrays.map((array): [string, Value] => [array.name, arrayValue(flow, faults, array)]),
  ];
}
