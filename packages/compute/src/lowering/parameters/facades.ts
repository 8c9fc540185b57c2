import { unknownProperty } from '../../errors/row-kernels.js';
import type { Node } from '../../graph/node.js';
import type { Flow } from '../control/flow.js';
import { type Facade, handle, type Value } from '../values/value.js';

/** Reads a property of the thing with an index. */
export type Getter = (index: Node) => Value;

/** Computes something once for each index, so that a test of it and a later use meet the same node. */
export function once<T>(compute: (index: Node) => T): (index: Node) => T {
  const known = new Map<Node, T>();
  return (index) => {
    if (!known.has(index)) known.set(index, compute(index));
    return known.get(index)!;
  };
}

/** A facade with these properties, which refuses any other. */
export function facadeOf(flow: Flow, label: string, properties: Iterable<readonly [string, Getter]>): Facade {
  const getters = new Map(properties);
  const keys = [...getters.keys()];
  return {
    label,
    keys,
    get(key, index) {
      const getter = getters.get(key);
      if (!getter) throw unknownProperty(flow.where, label, key, keys);
      return getter(index);
    },
  };
}

/** A parameter with one method. */
export function withMethod(
  flow: Flow,
  parameter: string,
  name: string,
  call: NonNullable<Facade['call']>,
): Value {
  const method = handle({ ...facadeOf(flow, `${parameter}.${name}`, []), call });
  return handle({ ...facadeOf(flow, parameter, [[name, () => method]]), keys: undefined });
}
