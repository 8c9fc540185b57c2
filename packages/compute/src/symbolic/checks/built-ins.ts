import type { AnyNode } from 'acorn';
import {
  ABSENT,
  type Container,
  contentsOf,
  mayBe,
  OUTSIDE,
  PLAIN,
  type Possibilities,
  union,
} from './possibilities.js';
import type { Reader } from './reader.js';

const PREDICATE_METHODS = /^(?:some|every|filter|find(?:Last)?(?:Index)?)$/;

/** Follows values through a function of `Object`. Gives undefined for one that it does not know. */
export function callObjectFunction(
  { properties }: Reader,
  name: string | undefined,
  args: Container,
): Possibilities | undefined {
  const [first = [], ...sources] = args.fields.values();
  if (name === 'keys' || name === 'hasOwn') return OUTSIDE;
  if (name === 'freeze') return first;
  if (name === 'values' || name === 'entries') {
    const values = contentsOf(properties.copy(first));
    return [properties.container(name === 'values' ? values : [properties.tuple(OUTSIDE, values)])];
  }
  if (name !== 'assign' || args.unkeyed.length > 0) return undefined;
  for (const source of sources) {
    const { fields, unkeyed } = properties.copy(source);
    for (const [key, values] of fields) properties.write(first, key, values);
    if (unkeyed.length > 0) properties.write(first, undefined, unkeyed);
  }
  return first;
}

/** Follows values through a method of an array, a set or a map. Gives undefined for one that it does not know. */
export function callArrayMethod(
  { flow, usage, properties, conditions }: Reader,
  call: AnyNode,
  receiver: Possibilities,
  name: string,
  args: Container,
  apply: (callee: Possibilities, args: Container) => Possibilities,
): Possibilities | undefined {
  const [first = [], second] = args.fields.values();
  const elements = (): Possibilities => properties.read(receiver);
  const callForEach = (): Possibilities =>
    flow.repeat(() => apply(first, properties.tuple(elements(), PLAIN, receiver)));
  const arrayOf = (values: Possibilities): Possibilities => [properties.container(values)];

  if (PREDICATE_METHODS.test(name) && mayBe(first, 'closure')) {
    conditions.add(call, name, callForEach());
    if (name === 'filter') return arrayOf(elements());
    return name === 'find' || name === 'findLast' ? union(elements(), ABSENT) : PLAIN;
  }
  if (name === 'map') return arrayOf(callForEach());
  if (name === 'forEach') {
    callForEach();
    return ABSENT;
  }
  if (name === 'reduce' || name === 'reduceRight') {
    let carried = second ?? elements();
    flow.repeat(() => {
      carried = union(carried, apply(first, properties.tuple(carried, elements(), PLAIN)));
    });
    return carried;
  }

  if (!receiver.every((value) => value.kind === 'container')) return undefined;
  if (['push', 'unshift', 'add', 'set'].includes(name)) {
    const added = name === 'set' ? (second ?? []) : contentsOf(args);
    usage.keep(added);
    for (const container of receiver) container.unkeyed = union(container.unkeyed, added);
    return PLAIN;
  }
  if (['at', 'pop', 'shift'].includes(name)) return elements();
  if (name === 'get') return union(elements(), ABSENT);
  if (['slice', 'reverse', 'toReversed'].includes(name)) return arrayOf(elements());
  if (name === 'entries') return arrayOf([properties.tuple(PLAIN, elements())]);
  return ['has', 'includes', 'indexOf'].includes(name) ? PLAIN : undefined;
}
