import type { AnyNode } from 'acorn';
import { parseFunction } from '../../text/parse.js';
import type { InputTypes } from './properties.js';
import { Reader } from './reader.js';

/** What the text of a kernel's body shows and its run cannot. */
export interface BodyText {
  /** The first symbolic value that JavaScript would test, and what would test it. */
  readonly tested?: { readonly value: string; readonly test: string } | undefined;
  /** To be asked once for each value that the run left unused, by its label. */
  readonly mayBeUnused: (label: string) => boolean;
}

/** An expression for a message, with the insides of its brackets left out. */
function quote(syntax: AnyNode): string {
  switch (syntax.type) {
    case 'Identifier':
      return syntax.name;
    case 'MemberExpression':
      return quote(syntax.object) + (syntax.computed ? '[…]' : `.${quote(syntax.property)}`);
    case 'CallExpression':
      return quote(syntax.callee) + (syntax.arguments.length > 0 ? '(…)' : '()');
    case 'ChainExpression':
      return quote(syntax.expression);
    case 'ArrayExpression':
      return '[…]';
    case 'AssignmentExpression':
    case 'LogicalExpression':
      return `(${quote(syntax.left)} ${syntax.operator} …)`;
    case 'ConditionalExpression':
      return `(… ? ${quote(syntax.consequent)} : ${quote(syntax.alternate)})`;
    default:
      return '(…)';
  }
}

/**
 * Reads the text of a kernel's body, since JavaScript has no hook for `a || b`, nor for a branch that is not taken.
 * It serves only to find mistakes. A text that cannot be read, as of a bound function, allows no unused value.
 */
export function readBody(
  body: (...args: never[]) => unknown,
  types: InputTypes,
  methods: ReadonlySet<string>,
): BodyText {
  let mayBeUnused: BodyText['mayBeUnused'] = () => false;
  const syntax = parseFunction(body)?.syntax;
  if (!syntax) return { mayBeUnused };
  const reader = new Reader(types, methods);
  try {
    const args = reader.properties.tuple(
      [{ kind: 'input', path: 'row' }],
      [{ kind: 'input', path: 'uniforms' }],
    );
    const returned = reader.invoke({ kind: 'closure', syntax, scope: reader.flow.scope }, args);
    // A value that the body returns alone is ignored; only outputs count.
    reader.usage.use(returned.filter((value) => value.kind !== 'symbolic' || value.roots.length === 0));
    mayBeUnused = reader.usage.allowUnused();
  } catch (error) {
    // Deeply nested loops are too much work, and a chain of thousands of calls overflows the stack.
    if (!(error instanceof RangeError)) throw error;
  }
  const mistake = reader.conditions.findMistake();
  return { tested: mistake && { value: quote(mistake.syntax), test: mistake.testedBy }, mayBeUnused };
}
