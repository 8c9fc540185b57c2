import type { AnyNode, Function as FunctionSyntax, Identifier, VariableDeclaration } from 'acorn';
import { type Closure, UNDEFINED } from '../values/value.js';
import type { Context } from './context.js';
import { bindPattern, declareName, namesIn } from './patterns.js';
import { refuse } from './refusals.js';
import { Scope } from './scope.js';

/** Compiles something in a scope of its own. */
export function inScope<T>(context: Context, compile: () => T, around: Scope = context.scope): T {
  const outer = context.scope;
  context.scope = new Scope(around);
  const result = compile();
  context.scope = outer;
  return result;
}

/** Adds names to the current scope, as yet without a value. */
export function reserveNames(context: Context, names: readonly Identifier[], isConstant: boolean): void {
  for (const { name } of names) context.scope.bindings.set(name, { isConstant, slot: undefined });
}

/** A function of the current scope. */
export function closureOf(context: Context, syntax: FunctionSyntax): Closure {
  if (syntax.async || syntax.generator) throw refuse(context, 'async');
  return { kind: 'closure', syntax, scope: context.scope, born: context.flow.spend() };
}

/** Declares what the statements of a block declare, since a name hides an outer one in all of its block. */
export function hoist(context: Context, statements: readonly (AnyNode | null | undefined)[]): void {
  for (const statement of statements) {
    if (statement?.type === 'VariableDeclaration' && statement.kind !== 'var') {
      reserveNames(
        context,
        statement.declarations.flatMap(({ id }) => namesIn(id)),
        statement.kind === 'const',
      );
    } else if (statement?.type === 'FunctionDeclaration' && statement.id) {
      reserveNames(context, [statement.id], false);
      declareName(context, statement.id, closureOf(context, statement));
    } else if (statement?.type === 'ClassDeclaration') {
      context.syntax = statement;
      throw refuse(context, statement.type);
    }
  }
}

function varsIn(syntax: AnyNode | null | undefined): Identifier[] {
  switch (syntax?.type) {
    case 'VariableDeclaration':
      return syntax.kind === 'var' ? syntax.declarations.flatMap(({ id }) => namesIn(id)) : [];
    case 'BlockStatement':
      return syntax.body.flatMap(varsIn);
    case 'IfStatement':
      return [syntax.consequent, syntax.alternate].flatMap(varsIn);
    case 'ForStatement':
      return [syntax.init, syntax.body].flatMap(varsIn);
    case 'ForOfStatement':
      return [syntax.left, syntax.body].flatMap(varsIn);
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'LabeledStatement':
      return varsIn(syntax.body);
    case 'SwitchStatement':
      return syntax.cases.flatMap(({ consequent }) => consequent.flatMap(varsIn));
    default:
      return [];
  }
}

/** Declares the `var`s of a function, which minifiers write. One that is named as a parameter starts with its value. */
export function hoistVars(context: Context, body: AnyNode, parameters: Scope): void {
  for (const identifier of varsIn(body)) {
    if (context.scope.bindings.has(identifier.name)) continue;
    reserveNames(context, [identifier], false);
    const parameter = parameters.bindings.get(identifier.name)?.slot;
    declareName(context, identifier, parameter ? context.flow.read(parameter) : UNDEFINED);
  }
}

export function declare(context: Context, { kind, declarations }: VariableDeclaration): void {
  if (kind !== 'const' && kind !== 'let' && kind !== 'var') throw refuse(context, kind);
  for (const { id, init } of declarations) {
    if (kind === 'var' && !init) continue;
    const value = init ? context.evaluate(init) : UNDEFINED;
    bindPattern(context, id, () => value, kind === 'var' ? 'assign' : 'declare');
  }
}
