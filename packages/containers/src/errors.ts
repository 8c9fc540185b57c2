import { Diagnostic } from '@orrery/diagnostics';
import { describeValue } from './describe-value.js';

/** An argument or option of a container is not of the kind or in the range that it must be. */
export function badArgument(what: string, expected: string, value: unknown): Diagnostic {
  return new Diagnostic(`${what} must be ${expected}, but is ${describeValue(value)}.`, {
    code: 'ORRERY_CONTAINERS_BAD_ARGUMENT',
  });
}

/** An object of options has a name that means nothing there. */
export function unknownOption(name: string, known: readonly string[]): Diagnostic {
  return new Diagnostic(`There is no option "${name}".`, {
    code: 'ORRERY_CONTAINERS_UNKNOWN_OPTION',
    help: `The options are: ${known.join(', ')}.`,
  });
}

/** Something that is neither a key nor a class was used as a key. */
export function notAKey(value: unknown): Diagnostic {
  return new Diagnostic(`Expected a key or a class, but got ${describeValue(value)}.`, {
    code: 'ORRERY_CONTAINERS_NOT_A_KEY',
    help: 'Make one with key(name), or look for an import cycle.',
  });
}

/** A value does not belong to the type it was stored as, such as 256 as a `u8`. */
export function wrongValue(type: string, value: unknown): Diagnostic {
  return new Diagnostic(`The type "${type}" cannot hold ${describeValue(value)}.`, {
    code: 'ORRERY_CONTAINERS_WRONG_VALUE',
    help: 'Convert it, or use a type that holds it.',
  });
}

/** A `TypeMap` has no value for a key that must have one. */
export function missingValue(name: string): Diagnostic {
  return new Diagnostic(`The key "${name}" has no value.`, {
    code: 'ORRERY_CONTAINERS_MISSING_VALUE',
    help: 'Set one first, or call getOrCreate.',
  });
}

/** A container was cloned while it held a value whose type has no clone function. */
export function notCloneable(name: string): Diagnostic {
  return new Diagnostic(`"${name}" has no clone function.`, {
    code: 'ORRERY_CONTAINERS_NOT_CLONEABLE',
    help: 'Give it a clone option, or a static clone.',
  });
}

/** A `SetList` was told to insert beside, or iterate from, an entry that it does not hold. */
export function missingEntry(what: 'key' | 'position'): Diagnostic {
  return new Diagnostic(`The list has no entry at that ${what}.`, {
    code: 'ORRERY_CONTAINERS_MISSING_ENTRY',
    help: 'Check with has(key) or at(position) first.',
  });
}

/** Something that is not an element type was used as one. */
export function notAType(value: unknown): Diagnostic {
  const given = typeof value === 'string' ? JSON.stringify(value.slice(0, 40)) : describeValue(value);
  return new Diagnostic(`Expected an element type, but got ${given}.`, {
    code: 'ORRERY_CONTAINERS_NOT_A_TYPE',
    help: "Use a name such as 'f32' or 'string', ref(), struct(name, fields), a key or a class.",
  });
}

/** A container that holds one type was accessed as another. */
export function wrongType(held: string | undefined, asked: string): Diagnostic {
  const holds = held === undefined ? 'has no type yet' : `holds "${held}"`;
  const other = held === asked ? 'another type of the same name' : `"${asked}"`;
  return new Diagnostic(`The container ${holds}, but was accessed as ${other}.`, {
    code: 'ORRERY_CONTAINERS_WRONG_TYPE',
    help: 'Pass the very type that the values were stored with. Types are compared by identity.',
  });
}

/** An index is not a whole number inside the container. */
export function badIndex(index: unknown, length: number): Diagnostic {
  const given = typeof index === 'number' ? index : describeValue(index);
  return new Diagnostic(`The index is ${given}, but the container's length is ${length}.`, {
    code: 'ORRERY_CONTAINERS_BAD_INDEX',
    help: 'Pass a whole number from 0 up to, but not including, the length.',
  });
}

/** A value was asked of an empty box or vector, or of a reader at its end. */
export function empty(what: string): Diagnostic {
  return new Diagnostic(`The ${what} has no value to give.`, {
    code: 'ORRERY_CONTAINERS_EMPTY',
    help: 'Check isEmpty, length or remaining first.',
  });
}

/** A container would grow past its limit: 2^31 - 1 values or bytes in one buffer, or 2^24 list entries. */
export function tooLarge(wanted: number, unit: string, limit: number): Diagnostic {
  return new Diagnostic(`Room for ${wanted} ${unit} is past the limit of ${limit}.`, {
    code: 'ORRERY_CONTAINERS_TOO_LARGE',
    help: 'Split the data over several containers.',
  });
}

/** A type that holds strings or references was used where only plain bytes will do. */
export function notPlain(name: string): Diagnostic {
  return new Diagnostic(`The type "${name}" holds strings or references, so it has no form in bytes.`, {
    code: 'ORRERY_CONTAINERS_NOT_PLAIN',
    help: "Use a number type, 'bool', or a struct of those.",
  });
}

/** Several drop functions threw. The first error is the cause, and the others are related. */
export function dropsFailed([cause, ...related]: readonly unknown[]): Diagnostic {
  return new Diagnostic(`${related.length + 1} drop functions threw.`, {
    code: 'ORRERY_CONTAINERS_DROPS_FAILED',
    help: 'Every value has left the container and been dropped once. Fix the drop function.',
    cause,
    related,
  });
}

/** A `BorrowCell` was borrowed, emptied or disposed while a guard that excludes this was live. */
export function alreadyBorrowed(action: string, readers: number): Diagnostic {
  const holder = readers ? `${readers} ${readers === 1 ? 'reader' : 'readers'}` : 'a writer';
  return new Diagnostic(`Cannot ${action} the cell while it is borrowed by ${holder}.`, {
    code: 'ORRERY_CONTAINERS_ALREADY_BORROWED',
    help: 'Release the earlier guards first, or declare them with `using`.',
  });
}

/** A guard was used after its release, or a `BorrowCell` after `intoValue` or disposal. */
export function released(what: 'guard' | 'cell'): Diagnostic {
  return new Diagnostic(`The ${what} no longer holds its value.`, {
    code: 'ORRERY_CONTAINERS_RELEASED',
    help: what === 'guard' ? 'Borrow the cell again.' : 'Make a new cell.',
  });
}

/** Something was assigned through a read guard, a projected guard or a read-only pointer. */
export function notWritable(what: string): Diagnostic {
  return new Diagnostic(`Cannot assign through ${what}.`, {
    code: 'ORRERY_CONTAINERS_NOT_WRITABLE',
    help: 'Use cell.write() with no projection, or Pointer.writable().',
  });
}

/** A pointer would reach outside the buffer or view that it was made from. */
export function outOfBounds(name: string, size: number, byteOffset: number, byteLength: number): Diagnostic {
  return new Diagnostic(
    `"${name}" (${size} bytes) at byte ${byteOffset} is outside the ${byteLength} bytes.`,
    {
      code: 'ORRERY_CONTAINERS_OUT_OF_BOUNDS',
      help: 'Keep the whole value inside the buffer. add and sub count values, not bytes.',
    },
  );
}

/** A pointer's place in its buffer is not a multiple of its type's alignment. */
export function misaligned(name: string, alignment: number, address: number): Diagnostic {
  return new Diagnostic(`"${name}" must start at a multiple of ${alignment}, not at byte ${address}.`, {
    code: 'ORRERY_CONTAINERS_MISALIGNED',
    help: "Alignment counts from the start of the buffer, so a view's own byteOffset is part of it.",
  });
}

/** Two live pointers would share a byte, and one of them is writable. */
export function overlappingPointers(name: string, address: number): Diagnostic {
  return new Diagnostic(
    `A pointer to "${name}" would share byte ${address} with a live one, and one writes.`,
    {
      code: 'ORRERY_CONTAINERS_OVERLAPPING_POINTERS',
      help: 'Release the other pointer first, or pass { checks: false }.',
    },
  );
}

/** A pointer was used that points nowhere: it was made so, was released, or lost its buffer. */
export function danglingPointer(name: string): Diagnostic {
  return new Diagnostic(`The pointer to "${name}" is dangling.`, {
    code: 'ORRERY_CONTAINERS_DANGLING_POINTER',
    help: 'Check isDangling. A release, a cast of a writable pointer and a detached buffer all cause it.',
  });
}
