import type { AnyNode } from 'acorn';
import { type Container, contentsOf, type Possibilities, present, union } from './possibilities.js';
import type { Reader } from './reader.js';

/** Declares the names of a pattern with `keyword`, or without it assigns to them. A hole has no `target`. */
export function bind(
  reader: Reader,
  target: AnyNode | null | undefined,
  values: Possibilities,
  keyword?: string,
): void {
  const { flow, usage, properties } = reader;
  switch (target?.type) {
    case undefined:
      if (keyword) usage.keep(values);
      else usage.passOutside(values);
      break;
    case 'Identifier':
      if (keyword) {
        usage.keep(values);
        flow.declare(target.name, values, keyword === 'var');
      } else if (!flow.set(target.name, values)) usage.passOutside(values);
      break;
    case 'MemberExpression':
      properties.write(reader.read(target.object), reader.readKey(target), values);
      break;
    case 'AssignmentPattern': {
      const isGiven = values.every(({ kind }) => kind === 'symbolic');
      const fallback = isGiven ? [] : flow.optionally(() => reader.read(target.right));
      bind(reader, target.left, union(present(values), fallback), keyword);
      break;
    }
    case 'ArrayPattern':
      bindElements(reader, target.elements, values, keyword);
      break;
    case 'ObjectPattern': {
      const taken: (string | undefined)[] = [];
      for (const property of target.properties) {
        if (property.type === 'RestElement') {
          bind(reader, property.argument, [restOf(reader, values, taken)], keyword);
        } else {
          taken.push(reader.readKey(property));
          bind(reader, property.value, properties.read(values, taken.at(-1)), keyword);
        }
      }
    }
  }
}

/** Binds the elements of an array pattern, or the parameters of a function. */
export function bindElements(
  reader: Reader,
  targets: readonly (AnyNode | null)[],
  arrays: Possibilities,
  keyword?: string,
): void {
  const { properties } = reader;
  for (const [index, target] of targets.entries()) {
    if (target?.type === 'RestElement') {
      const rest = restOf(reader, arrays, Object.keys(targets).slice(0, index));
      bind(reader, target.argument, [properties.container(contentsOf(rest))], keyword);
    } else bind(reader, target, properties.read(arrays, String(index)), keyword);
  }
}

function restOf(reader: Reader, objects: Possibilities, taken: readonly (string | undefined)[]): Container {
  const rest = reader.properties.copy(objects);
  // V8 also reads the properties that it leaves out.
  reader.usage.keep([rest]);
  for (const key of taken) if (key !== undefined) rest.fields.delete(key);
  return rest;
}
