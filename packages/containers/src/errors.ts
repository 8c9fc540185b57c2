import { Diagnostic } from '@orrery/diagnostics';
import { describeValue } from './describe-value.js';

/** An argument or option of a container is not of the kind or in the range that it must be. */
export function badArgument(what: string, expected: string, value: unknown): Diagnostic {
  return new Diagnostic(`${what} must be ${expected}, but is ${describeValue(value)}.`, {
    code: 'ORRERY_CONTAINERS_BAD_ARGUMENT',
    help: `Pass ${expected}.`,
  });
}

/** Something that is neither a key nor a class was used as a key. */
export function notAKey(value: unknown): Diagnostic {
  return new Diagnostic(`Expected a key or a class, but got ${describeValue(value)}.`, {
    code: 'ORRERY_CONTAINERS_NOT_A_KEY',
    help: 'Make one with key(name). If it is undefined, look for an import cycle.',
  });
}

/** A value does not belong to the type it was stored as, such as 256 as a `u8`. */
export function wrongValue(type: string, value: unknown): Diagnostic {
  return new Diagnostic(`The type "${type}" cannot hold ${describeValue(value)}.`, {
    code: 'ORRERY_CONTAINERS_WRONG_VALUE',
    help: 'Convert the value, or use a type that holds it. A class holds only its instances.',
  });
}

/** A `TypeMap` has no value for a key that must have one. */
export function missingValue(name: string): Diagnostic {
  return new Diagnostic(`There is no value for the key "${name}".`, {
    code: 'ORRERY_CONTAINERS_MISSING_VALUE',
    help: 'Set one first, or give the key a default and use getOrCreate.',
  });
}

/** A container was cloned while it held a value whose type has no clone function. */
export function notCloneable(name: string): Diagnostic {
  return new Diagnostic(`"${name}" has no clone function.`, {
    code: 'ORRERY_CONTAINERS_NOT_CLONEABLE',
    help: 'Give it the clone option, or a static clone(value) if it is a class.',
  });
}

/** A `SetList` was told to insert beside, or iterate from, an entry that it does not hold. */
export function missingEntry(what: 'key' | 'position'): Diagnostic {
  return new Diagnostic(`The list has no entry at that ${what}.`, {
    code: 'ORRERY_CONTAINERS_MISSING_ENTRY',
    help: 'Check with has(key) or at(position) first.',
  });
}
