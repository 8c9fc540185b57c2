import { Diagnostic, type Label, type Source } from '@orrery/diagnostics';

/** A stretch of the text of a row kernel or of one of its helpers. */
export interface Excerpt {
  readonly source: Source;
  readonly label: Label;
}

const MAX_QUOTE = 50;

const CLOCK = 'Read the clock before the run, and pass the time as a parameter.';

/** Names that people reach for, and that no `uses` could supply. */
const INSTEAD_OF_GLOBALS: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ['isNaN', 'Write Number.isNaN.'],
  ['isFinite', 'Write Number.isFinite.'],
  ['arguments', 'Name the parameters, or write (...values).'],
  ['console', 'Write the value to an output.rows parameter, and log that after the run.'],
  ['Date', CLOCK],
  ['performance', CLOCK],
  ['Array', 'Write an array literal, as in [0, 0, 0].'],
  ['Object', 'Name each property. To copy an object, write { ...object }, and build for ES2018 or later.'],
]);

/** The same error, with the code that caused it underlined, and quoted for those who see only the message. */
export function withExcerpt(
  { message, code, help, cause }: Diagnostic,
  { source, label }: Excerpt,
): Diagnostic {
  const text = source.text.slice(label.start, label.end).replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ');
  const quote = text.length > MAX_QUOTE ? `${text.slice(0, MAX_QUOTE)}…` : text;
  return new Diagnostic(`${message.replace(/\.$/, '')}: \`${quote}\`.`, {
    code,
    help,
    cause,
    source,
    labels: [label],
  });
}

/** A row kernel or one of its helpers uses a part of JavaScript that cannot be compiled, such as a string or recursion. */
export function unsupportedCode(where: string, what: string, help: string): Diagnostic {
  return new Diagnostic(`${where} cannot use ${what}.`, { code: 'ORRERY_COMPUTE_UNSUPPORTED_CODE', help });
}

/** A row kernel or one of its helpers uses an outside name that its `uses` does not list. */
export function missingUse(where: string, name: string, inHelper: boolean): Diagnostic {
  const instead = INSTEAD_OF_GLOBALS.get(name);
  return new Diagnostic(`${where} does not know the outside name ${name}.`, {
    code: 'ORRERY_COMPUTE_MISSING_USE',
    help: instead
      ? `No kernel can use ${name}. ${instead}`
      : inHelper
        ? `Wrap the function that uses it, as in helper(fn, { uses: () => [${name}] }).`
        : `List it after the body, as in { uses: () => [${name}] }. A value that changes must be a parameter instead.`,
  });
}

/** A name in a row kernel's `uses` has no value yet when the kernel is defined. */
export function unsetUse(where: string, name: string | undefined, cause?: unknown): Diagnostic {
  return new Diagnostic(`${where} is defined before ${name ?? 'a name in its uses'} has a value.`, {
    code: 'ORRERY_COMPUTE_UNSET_USE',
    help: 'Outside values are read when the kernel is defined. Move that declaration above the kernel.',
    cause,
  });
}

/** The text of a row kernel's body, of its `uses` or of a helper cannot be read. */
export function hiddenText(where: string, what: string): Diagnostic {
  return new Diagnostic(`${where} cannot read the text of ${what}.`, {
    code: 'ORRERY_COMPUTE_HIDDEN_TEXT',
    help:
      'Pass the function itself, not a bound one, a proxy, a class or a built-in. ' +
      'In a runtime that hides the text of all functions, define the kernel with kernel() instead.',
  });
}

/** A row kernel names a term, field, parameter or method that is not there. */
export function unknownProperty(
  where: string,
  owner: string,
  key: string,
  known: readonly string[],
): Diagnostic {
  return new Diagnostic(`${where} uses "${key}", which is not in ${owner}.`, {
    code: 'ORRERY_COMPUTE_UNKNOWN_PROPERTY',
    help: `Use one of: ${known.join(', ') || '(none)'}.`,
  });
}

/** A run of a row kernel indexed an array, list or output with a number that is not one of its indices. */
export function outOfRange(where: string, what: string): Diagnostic {
  return new Diagnostic(`${where} used an index that is out of range for ${what}.`, {
    code: 'ORRERY_COMPUTE_OUT_OF_RANGE',
    help: 'An index is a whole number from 0 to length - 1. The run went on, reading 0 or writing nothing there.',
  });
}

/** A run of a row kernel used a property of `undefined`, such as an absent `maybe` term or a failed look-up. */
export function undefinedValue(where: string): Diagnostic {
  return new Diagnostic(`${where} used undefined or null as an object.`, {
    code: 'ORRERY_COMPUTE_UNDEFINED_VALUE',
    help: 'Test the value first, as in if (target) or target?.pos.x. The run went on, reading 0 or writing nothing there.',
  });
}

/** A row kernel assigns to something other than its own variables, its row's `mut` terms and `output.rows`. */
export function readOnlyValue(where: string, what: string): Diagnostic {
  return new Diagnostic(`${where} writes to ${what}, which it can only read.`, {
    code: 'ORRERY_COMPUTE_READ_ONLY_VALUE',
    help: 'Rows run side by side, so each changes only itself. Assign to a let or to a mut term, or add to an output.',
  });
}
