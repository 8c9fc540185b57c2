import { isFieldType } from '../element.js';
import { notAType, notPlain, wrongType } from '../errors.js';
import { isKey } from '../key.js';
import type { ElementType, TypeInfo } from './element-type.js';
import type { Codec, Layout } from './layout.js';
import { structLayout } from './struct-layout.js';
import { valueLayout } from './value-layout.js';

const named = /* @__PURE__ */ new Map<string, Layout>();
const defined = /* @__PURE__ */ new WeakMap<object, Layout>();

/** The one layout of an element type. Refuses anything that is not such a type. */
export function layoutOf(type: ElementType): Layout {
  return (typeof type === 'string' ? named.get(type) : defined.get(type)) ?? define(type);
}

function define(type: ElementType): Layout {
  let layout: Layout;
  if (isFieldType(type) || isKey(type)) layout = valueLayout(type);
  else if (type?.kind === 'struct') layout = structLayout(type);
  else throw notAType(type);
  if (typeof type === 'string') named.set(type, layout);
  else defined.set(type, layout);
  return layout;
}

/** The name, size, alignment and other facts of an element type. */
export function typeInfo(type: ElementType): TypeInfo {
  return layoutOf(type).info;
}

/** Returns `held` if it is the layout of `type`, and otherwise throws an error that names both. */
export function expectType(held: Layout | undefined, type: ElementType): Layout {
  if (held === undefined || held.type !== type) throw wrongType(held?.info.name, typeInfo(type).name);
  return held;
}

/** Refuses a value that the type cannot hold. */
export function checkValue(layout: Layout, value: unknown): void {
  if (!layout.accepts(value)) throw layout.refusal(value);
}

/** The codec of a type that must be plain. */
export function codecOf(layout: Layout): Codec {
  if (!layout.codec) throw notPlain(layout.info.name);
  return layout.codec;
}
