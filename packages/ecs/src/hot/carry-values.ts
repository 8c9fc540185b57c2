// What becomes of a field's value when its component is edited.
import { fits } from '@orrery/containers';
import type { ComponentFieldType, Schema } from '../definition/fields.js';

/** Whether one column serves both types. Every `ref()` is a new object, and all are stored alike. */
export function isSameColumn(a: ComponentFieldType, b: ComponentFieldType): boolean {
  return a === b || (typeof a !== 'string' && typeof b !== 'string');
}

/** A value as a field of another type holds it: a fraction is cut off, and what does not fit gives way to `otherwise`. */
export function carryValue(
  value: unknown,
  from: ComponentFieldType,
  to: ComponentFieldType,
  otherwise: () => unknown,
): unknown {
  if (isSameColumn(from, to)) return value;
  if (from === 'entity' || to === 'entity' || typeof to !== 'string') return otherwise();
  const isNumeric = typeof value === 'bigint' || Number.isFinite(value);
  const whole = isNumeric ? Math.trunc(Number(value)) || 0 : undefined;
  const forms = whole === undefined ? [value] : [value, whole, BigInt(whole)];
  const fitting = forms.findIndex((form) => fits(to, form));
  return fitting < 0 ? otherwise() : forms[fitting];
}

/** Lists values for other fields, by name. A new field takes its place in `defaults`. */
export function carryValues(
  from: Schema,
  values: readonly unknown[],
  to: Schema,
  defaults: readonly unknown[],
): unknown[] {
  return to.names.map((name, field) => {
    const old = from.names.indexOf(name);
    return old < 0
      ? defaults[field]
      : carryValue(values[old], from.types[old]!, to.types[field]!, () => defaults[field]);
  });
}
