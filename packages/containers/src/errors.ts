import { Diagnostic } from '@orrery/diagnostics';
import { type Checks, createChecks, describeValue } from '@orrery/diagnostics/checks';

/** An argument or option of a container is of the wrong kind or out of range, or a callback is not synchronous. */
export const check: Checks = /* @__PURE__ */ createChecks({
  code: 'ORRERY_CONTAINERS_BAD_ARGUMENT',
  unknownOptionCode: 'ORRERY_CONTAINERS_UNKNOWN_OPTION',
});

/** A `PackedVec` or a `Pointer` met one from another installed copy of this package. */
export function twoCopies(what: string): Diagnostic {
  return new Diagnostic(`The other ${what} comes from a second installed copy of @orrery/containers.`, {
    code: 'ORRERY_CONTAINERS_TWO_COPIES',
    help: 'Run "npm ls @orrery/containers" to find the copies, and have each plugin list it under peerDependencies.',
  });
}

/** A drop function, a factory or an allocator's `free` returned a promise, which rejected. It is printed, not thrown. */
export function callbackRejected(what: string, cause: unknown): Diagnostic {
  return new Diagnostic(`${what} returned a promise that rejected.`, {
    code: 'ORRERY_CONTAINERS_CALLBACK_REJECTED',
    help: 'A container does not wait for a promise. Catch the error inside the function.',
    cause,
  });
}

/** `update` was given a field that the struct does not have. */
export function unknownField(struct: string, field: string, known: readonly string[]): Diagnostic {
  return new Diagnostic(`The struct "${struct}" has no field ${describeValue(field)}.`, {
    code: 'ORRERY_CONTAINERS_UNKNOWN_FIELD',
    help: `Correct the name. Its fields are: ${known.join(', ') || 'none'}.`,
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
  // A refused string may be a secret, and its text does not explain the refusal.
  const shown = typeof value === 'string' ? 'a string' : describeValue(value);
  return new Diagnostic(`The type "${type}" cannot hold ${shown}.`, {
    code: 'ORRERY_CONTAINERS_WRONG_VALUE',
    help: 'Await it if it is a promise. Otherwise convert it, or use a type that holds it, such as a wider integer.',
  });
}

/** A `TypeMap` has no value for a key that must have one. */
export function missingValue(name: string): Diagnostic {
  return new Diagnostic(`The key "${name}" has no value.`, {
    code: 'ORRERY_CONTAINERS_MISSING_VALUE',
    help: `Call map.set(${name}, value) first, or use getOrCreate, or get if it may be absent.`,
  });
}

/** A container was cloned while it held a value whose type has no clone function. */
export function notCloneable(name: string): Diagnostic {
  return new Diagnostic(`"${name}" has no clone function.`, {
    code: 'ORRERY_CONTAINERS_NOT_CLONEABLE',
    help: 'Pass { clone } where the key, ref or struct is defined, or give the class a static clone(value).',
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
  return new Diagnostic(`Expected an element type, but got ${describeValue(value)}.`, {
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
    help: 'Pass the very type that the values were stored with. Types are compared by identity: two of one name were defined twice, or come from two installed copies of a package.',
  });
}

/** An index is not a whole number inside the container. */
export function badIndex(index: unknown, length: number): Diagnostic {
  return new Diagnostic(`The index is ${describeValue(index)}, but the container's length is ${length}.`, {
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
    help: 'Catch the error inside the drop function. Do not retry: every value has left the container and been dropped once.',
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
    help:
      what === 'guard'
        ? 'Call cell.read() or cell.write() for a new guard, or release this one later.'
        : 'Keep what intoValue() returned, or put it in a new BorrowCell.',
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
