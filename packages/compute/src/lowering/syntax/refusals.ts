import type { Diagnostic } from '@orrery/diagnostics';
import type { AnyNode } from 'acorn';
import { type Context, refusal } from './context.js';

type Refusal = readonly [what: string, help: string];

const TEXT: Refusal = [
  'a string',
  'Kernels compute with numbers and booleans. Use a numeric constant or enum instead.',
];
const WAITING: Refusal = [
  'async functions or generators',
  'A kernel runs to its end at once. Await before or after the run.',
];
const CLASSES: Refusal = ['classes or new', 'Write an object or array literal, as in { x: 0, y: 0 }.'];
const ERRORS: Refusal = [
  'throw or try',
  'Add the entity to an output.entities parameter, and throw after the run.',
];
const KEYS: Refusal = [
  'the names of properties as values',
  'Name each property, or loop over an array with for…of.',
];
const TYPES: Refusal = [
  'typeof or instanceof',
  'Compare with undefined, or keep a number that tells the cases apart.',
];

const REFUSALS: Readonly<Record<string, Refusal>> = {
  string: TEXT,
  symbol: ['a symbol', TEXT[1]],
  bigint: ['a bigint', 'Use numbers: they are exact up to 2 ** 53.'],
  regex: ['a regular expression', TEXT[1]],
  TemplateLiteral: TEXT,
  TaggedTemplateExpression: TEXT,
  async: WAITING,
  AwaitExpression: WAITING,
  NewExpression: CLASSES,
  ClassExpression: CLASSES,
  ClassDeclaration: CLASSES,
  ThisExpression: ['this', 'Pass the object as an argument, or list it under another name in uses.'],
  ThrowStatement: ERRORS,
  TryStatement: ERRORS,
  ForInStatement: KEYS,
  in: KEYS,
  typeof: TYPES,
  instanceof: TYPES,
  delete: ['delete', 'Assign undefined instead.'],
  accessor: ['a getter or setter', 'Write a function, and call it.'],
};

/** The error for a kind of syntax, operator or value that kernels do not have. */
export function refuse(context: Context, kind: AnyNode['type'] | string): Diagnostic {
  const [what, help] = REFUSALS[kind] ?? [
    'this syntax',
    'Move it out of the kernel, and pass its result as a parameter.',
  ];
  return refusal(context, what, help);
}
