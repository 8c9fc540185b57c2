// Code that tools put into a function, and that changes nothing for a kernel.

import type { AnyNode, CallExpression, UpdateExpression } from 'acorn';

const COUNTERS: readonly string[] = ['s', 'f', 'b'];

/** If this is one of istanbul's counters, such as `cov_x().s[7]++`, the name of the function that it calls. */
export function coverageFunctionOf({ operator, argument }: UpdateExpression): string | undefined {
  let counter: AnyNode = argument;
  while (counter.type === 'MemberExpression' && counter.property.type === 'Literal') counter = counter.object;
  if (operator !== '++' || counter === argument || counter.type !== 'MemberExpression') return undefined;
  const { object, property } = counter;
  if (property.type !== 'Identifier' || !COUNTERS.includes(property.name)) return undefined;
  const isCall = object.type === 'CallExpression' && object.arguments.length === 0;
  return isCall && object.callee.type === 'Identifier' ? object.callee.name : undefined;
}

/** If this has the form of esbuild's `keepNames`, as `o(t => 2 * t, "twice")` has, the name that it calls. */
export function namingFunctionOf({
  callee,
  arguments: [named, name, ...others],
}: CallExpression): string | undefined {
  const isFunction = named?.type === 'Identifier' || named?.type.endsWith('FunctionExpression');
  const isName =
    name && keyOf(name) !== undefined && !(name.type === 'Literal' && typeof name.value === 'number');
  return callee.type === 'Identifier' && isFunction && isName && others.length === 0
    ? callee.name
    : undefined;
}

/** The property that a string or number names. Some minifiers write every string as a template. */
export function keyOf(syntax: AnyNode): string | undefined {
  if (syntax.type === 'TemplateLiteral' && syntax.expressions.length === 0)
    return syntax.quasis[0]!.value.cooked!;
  const isKey =
    syntax.type === 'Literal' && (typeof syntax.value === 'string' || typeof syntax.value === 'number');
  return isKey ? String(syntax.value) : undefined;
}
