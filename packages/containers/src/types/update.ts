import { check, unknownField } from '../errors.js';
import type { Layout } from './layout.js';
import { checkValue } from './layout-of.js';
import { throwFailures } from './ownership.js';
import type { StructType, StructValue } from './struct.js';

/** What `update` takes: new values for some fields, or a function that edits the struct or returns such values. */
export type StructUpdate<E> =
  E extends StructType<infer F> ? Partial<StructValue<F>> | ((value: StructValue<F>) => unknown) : never;

type Row = Record<string, unknown>;

/** Where a container keeps one value. Both functions check that it is still there. */
interface Place {
  read(): unknown;
  write(value: unknown): void;
}

/** Changes some fields of a stored struct. The struct lives on, so only the references that it loses are dropped. */
export function updateStruct(layout: Layout, update: unknown, place: Place): void {
  const { name, offsets } = layout.info;
  if (!offsets) throw check.badArgument('The type of a value to update', 'a struct', name);
  const changes = typeof update === 'function' ? changesMadeBy(update as never, place.read() as Row) : update;
  if (typeof changes !== 'object' || changes === null || Symbol.toStringTag in changes) {
    throw check.badArgument('An update', 'an object of fields, or a function', changes);
  }
  // Read only now, since the function may have changed the container.
  const before = place.read() as Row;
  const after = { ...before };
  for (const [field, value] of Object.entries(changes)) {
    if (!Object.hasOwn(offsets, field)) throw unknownField(name, field, Object.keys(offsets));
    // Only a reference can be undefined; anywhere else it is how an optional property is left out.
    if (value !== undefined || typeof (layout.type as StructType).fields[field] !== 'string')
      after[field] = value;
  }
  checkValue(layout, after);
  place.write(after);
  const failures: unknown[] = [];
  layout.dropFields?.(before, failures, after);
  throwFailures(failures);
}

/** The fields that a function assigns to a copy of the struct, and those that it returns. */
function changesMadeBy(edit: (value: Row) => unknown, original: Row): Row {
  const draft = { ...original };
  const result = edit(draft);
  // An arrow such as `(value) => (value.mesh = mesh)` returns what it assigned, and not fields.
  const returned = Object.values(draft).includes(result) ? undefined : check.syncResult('An update', result);
  const edited = Object.entries(returned?.constructor === Object ? { ...draft, ...returned } : draft);
  return Object.fromEntries(edited.filter(([field, value]) => !Object.is(value, original[field])));
}
