import { type Function as FunctionSyntax, parseExpressionAt } from 'acorn';

/** The text of a function, and its syntax tree, whose positions point into that text. */
export interface FunctionText {
  readonly text: string;
  readonly syntax: FunctionSyntax;
}

/** What engines show in place of a body that they do not keep. Hermes's marker would parse as an array. */
const HIDDEN = /^[^{]*\{\s*\[(?:native code|bytecode|cached code)\]\s*\}\s*$/;

/** A method's text is no expression by itself, so it is read inside an object. */
const METHOD_OPENER = '{';

function parse(text: string): ReturnType<typeof parseExpressionAt> | undefined {
  try {
    // The function is cut out of its module or class, which may have allowed any of these.
    return parseExpressionAt(text, 0, {
      ecmaVersion: 'latest',
      allowImportExportEverywhere: true,
      allowSuperOutsideMethod: true,
      checkPrivateFields: false,
    });
  } catch {
    return undefined;
  }
}

/** Reads a function's own text. Gives undefined for a class, and where there is none, as for a bound function. */
export function parseFunction(source: (...args: never[]) => unknown): FunctionText | undefined {
  const text = Function.prototype.toString.call(source);
  if (HIDDEN.test(text)) return undefined;
  const alone = parse(text);
  if (alone?.type === 'ArrowFunctionExpression' || alone?.type === 'FunctionExpression') {
    return { text, syntax: alone };
  }
  const wrapped = `${METHOD_OPENER}${text}}`;
  const object = parse(wrapped);
  const member = object?.type === 'ObjectExpression' ? object.properties[0] : undefined;
  if (member?.type !== 'Property' || member.value.type !== 'FunctionExpression') return undefined;
  return { text: wrapped, syntax: member.value };
}
