import { Diagnostic } from '@orrery/diagnostics';

/** A kernel, worker system or parallel stage was defined with an argument of the wrong kind. */
export function badDefinition(name: string, problem: string, help: string): Diagnostic {
  return new Diagnostic(`"${name}" cannot be defined: ${problem}.`, {
    code: 'ORRERY_COMPUTE_BAD_DEFINITION',
    help,
  });
}

/** A symbolic value was given to a JavaScript operator or function, as in `pos.x + 1`. */
export function notANumber(where: string, value: string): Diagnostic {
  return new Diagnostic(`${where} uses ${value} as a JavaScript number, but it is a symbolic value.`, {
    code: 'ORRERY_COMPUTE_NOT_A_NUMBER',
    help: 'Use its methods: a.add(b) for a + b, a.lt(b) for a < b, a.sqrt() for Math.sqrt(a).',
  });
}

/** A kernel's body tests a symbolic value with `if`, `?:`, `&&`, `||`, `!` or `===`, which see only an object. */
export function testedValue(where: string, value: string, test: string): Diagnostic {
  return new Diagnostic(`${where} tests ${value} with "${test}", but it is a symbolic value.`, {
    code: 'ORRERY_COMPUTE_TESTED_VALUE',
    help:
      'The body runs once for all rows. Write condition.select(a, b), a.and(b), a.or(b), a.not() or a.eq(b). ' +
      'To ask whether there is a value at all, write value !== undefined or value ?? fallback.',
  });
}

/** A symbolic value was never used. Its result was not assigned, or a function tested it with `if` or `===`. */
export function unusedValue(where: string, value: string): Diagnostic {
  return new Diagnostic(`${where} never uses the value of ${value}.`, {
    code: 'ORRERY_COMPUTE_UNUSED_VALUE',
    help:
      'The body runs once, so if, ?:, &&, || and === cannot test a symbolic value: write condition.select(a, b), ' +
      'a.and(b) or a.eq(b). Methods change nothing in place: assign their result, as in pos.x = pos.x.add(1). ' +
      'If only a plain branch needs the value, read or compute it inside that branch.',
  });
}

/** Two symbolic values of different types met in one operation or assignment. */
export function mixedTypes(where: string, what: string, expected: string, actual: string): Diagnostic {
  return new Diagnostic(`${where} mixes types: ${what} needs ${expected}, but got ${actual}.`, {
    code: 'ORRERY_COMPUTE_MIXED_TYPES',
    help: `Convert the value with .to('${expected}').`,
  });
}

/** An operand is neither a symbolic value nor a constant that its type can hold. */
export function badOperand(where: string, what: string, expected: string, actual: string): Diagnostic {
  return new Diagnostic(`${where} gives ${actual} to ${what}, which needs ${expected}.`, {
    code: 'ORRERY_COMPUTE_BAD_OPERAND',
    help: "Pass a symbolic value, or a constant that fits. constant('f32', 1) gives a number a type.",
  });
}

/** An operation was applied to a type that does not have it, such as `sqrt` to an integer. */
export function wrongType(where: string, method: string, type: string, types: readonly string[]): Diagnostic {
  return new Diagnostic(`${where} applies ${method}() to ${type}, but it needs ${types.join(' or ')}.`, {
    code: 'ORRERY_COMPUTE_WRONG_TYPE',
    help: `Convert the value first, as with .to('${types[0]}').`,
  });
}

/** A kernel assigned to a column whose term is not `mut`. */
export function readOnlyColumn(where: string, column: string, component: string): Diagnostic {
  return new Diagnostic(`${where} writes ${column}, which is read-only.`, {
    code: 'ORRERY_COMPUTE_READ_ONLY',
    help: `Ask for mut(${component}) in the kernel's query.`,
  });
}

/** A kernel named a term or field that its query does not have, or assigned to a whole term. */
export function unknownColumn(where: string, column: string, known: readonly string[]): Diagnostic {
  return new Diagnostic(`${where} uses ${column}, which is not one of its columns.`, {
    code: 'ORRERY_COMPUTE_UNKNOWN_COLUMN',
    help: `Use one of: ${known.join(', ') || '(none)'}.`,
  });
}

/** A kernel named a uniform, or a field of a list's items, that it does not declare. */
export function unknownUniform(where: string, uniform: string): Diagnostic {
  return new Diagnostic(`${where} uses ${uniform}, which is not one of its uniforms.`, {
    code: 'ORRERY_COMPUTE_UNKNOWN_UNIFORM',
    help: "Declare it with its type before the body, as in { dt: 'f32', bodies: [{ mass: 'f32' }] }.",
  });
}

/** A kernel indexed, looped over or mapped a list uniform, whose items are known only when it runs. */
export function notAnArray(where: string, list: string): Diagnostic {
  return new Diagnostic(`${where} uses ${list} as an array, but a list uniform has only length and reduce.`, {
    code: 'ORRERY_COMPUTE_NOT_AN_ARRAY',
    help: `Fold it, as in ${list}.reduce((sum, item) => sum.add(item.x), constant('f32', 0)).`,
  });
}

/** A kernel used a field that is a string, a reference, an entity or a 64-bit integer. */
export function unsupportedColumn(where: string, column: string, type: string): Diagnostic {
  return new Diagnostic(`${where} uses ${column}, but kernels cannot compute with ${type}.`, {
    code: 'ORRERY_COMPUTE_UNSUPPORTED_COLUMN',
    help: 'Kernels take floats, bool, and integers of up to 32 bits. Use a worker system or a plain system.',
  });
}

/** A symbolic value was used outside the kernel body or the `reduce` callback that made it. */
export function escapedValue(where: string, value: string): Diagnostic {
  return new Diagnostic(`${where} let ${value} escape: it is used outside the function that made it.`, {
    code: 'ORRERY_COMPUTE_ESCAPED_VALUE',
    help: "Return values from a list's reduce callback, and share functions between kernels instead of values.",
  });
}

/** A kernel wrote a column inside a list's `reduce` callback. */
export function writeInLoop(where: string, column: string): Diagnostic {
  return new Diagnostic(`${where} writes ${column} inside a list's reduce callback.`, {
    code: 'ORRERY_COMPUTE_WRITE_IN_LOOP',
    help: 'Return the new value from the callback, and assign the result of reduce.',
  });
}

/** A kernel's body returned something other than reductions and collections. */
export function badOutput(where: string, what: string): Diagnostic {
  return new Diagnostic(`${where} returns ${what}.`, {
    code: 'ORRERY_COMPUTE_BAD_OUTPUT',
    help: 'A body is synchronous. It returns nothing, reduce.sum(…) or the like, collect(…), or an object of these.',
  });
}

/** A kernel has more operations than one WebAssembly function can hold. */
export function kernelTooLarge(kernel: string, limit: number): Diagnostic {
  return new Diagnostic(`Kernel "${kernel}" has more than ${limit} operations.`, {
    code: 'ORRERY_COMPUTE_KERNEL_TOO_LARGE',
    help: 'Split it, or move long constant data into a list or array parameter. In kernel(), a while on a symbolic value never ends.',
  });
}
