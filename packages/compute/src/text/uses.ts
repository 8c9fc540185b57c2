import type { AnyNode } from 'acorn';
import { badDefinition } from '../errors/definition.js';
import { hiddenText, unsetUse } from '../errors/row-kernels.js';
import { keyOf } from './artefacts.js';
import { parseFunction } from './parse.js';

/** Lists the outside names of a function, as in `() => [GRAVITY, ease]`. */
export type Uses = () => readonly unknown[];

/** An object of which `uses` lists only some properties, as a bundler's module is. */
export class Namespace extends Map<string, unknown> {}

const HELP = 'Write the names in an array, as in { uses: () => [GRAVITY, ease] }.';

function withoutCommas(syntax: AnyNode | null | undefined): AnyNode | null | undefined {
  return syntax?.type === 'SequenceExpression' ? withoutCommas(syntax.expressions.at(-1)) : syntax;
}

/** The name and properties of `a.b.c`. Anything else is a constant that a minifier put in place of its name. */
function pathOf(given: AnyNode | null): string[] | undefined {
  const syntax = withoutCommas(given);
  if (syntax?.type === 'Identifier') return [syntax.name];
  if (syntax?.type !== 'MemberExpression') return undefined;
  const { object, property, computed } = syntax;
  const [path, key] = [
    pathOf(object),
    !computed && property.type === 'Identifier' ? property.name : keyOf(property),
  ];
  return path && key !== undefined ? [...path, key] : undefined;
}

function place(names: Namespace, [name, ...rest]: readonly string[], value: unknown): void {
  if (rest.length === 0) names.set(name!, value);
  else if (!names.has(name!)) names.set(name!, new Namespace());
  const inner = names.get(name!);
  if (rest.length > 0 && inner instanceof Namespace) place(inner, rest, value);
}

function valuesOf(kernel: string, uses: Uses): readonly unknown[] {
  try {
    return uses();
  } catch (error) {
    throw unsetUse(`Kernel "${kernel}"`, undefined, error);
  }
}

/**
 * Pairs the names in the text of `uses` with the values that it returns. A bundler renames them there as it does in
 * the body, so the two always agree.
 */
export function readUses(kernel: string, uses: Uses | undefined): Namespace {
  const names = new Namespace();
  if (uses === undefined) return names;
  const body = parseFunction(uses)?.syntax.body;
  if (!body) throw hiddenText(`Kernel "${kernel}"`, 'uses');
  const returns = body.type === 'BlockStatement' ? body.body : [];
  const last = returns.at(-1);
  // Coverage tools put counters before the return. Anything else there could give a name another meaning.
  const isPlain = returns.slice(0, -1).every(({ type }) => type === 'ExpressionStatement');
  const list = withoutCommas(last?.type === 'ReturnStatement' && isPlain ? last.argument : body);
  if (
    list?.type !== 'ArrayExpression' ||
    list.elements.some((element) => element?.type === 'SpreadElement')
  ) {
    throw badDefinition(kernel, 'a uses does not return a plain list of names', HELP);
  }
  const values = valuesOf(kernel, uses);
  // A promise, or a generator's iterator.
  if (!Array.isArray(values)) throw badDefinition(kernel, 'a uses is not a plain function', HELP);
  for (const [index, element] of list.elements.entries()) {
    const path = pathOf(element);
    if (path) place(names, path, values[index]);
  }
  return names;
}
