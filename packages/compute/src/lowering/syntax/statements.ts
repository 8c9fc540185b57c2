import type { Statement, SwitchStatement } from 'acorn';
import type { Node } from '../../graph/node.js';
import { equalityOf, truthOf } from '../values/coercion.js';
import { NEVER } from '../values/masks.js';
import { NOTHING, UNDEFINED, type Value } from '../values/value.js';
import type { Context } from './context.js';
import { declare, hoist, inScope } from './declarations.js';
import { compileDoWhile, compileFor, compileForOf } from './loops.js';
import { refuse } from './refusals.js';

function compileSwitch(context: Context, { discriminant, cases }: SwitchStatement): void {
  const { flow } = context;
  const { masks } = flow;
  const value = context.evaluate(discriminant);
  inScope(context, () => {
    hoist(
      context,
      cases.flatMap(({ consequent }) => consequent),
    );
    // Each test is compiled for the rows that no earlier one matched.
    const entries = cases.map(({ test }): Node | undefined => {
      if (!test || flow.mask === NEVER) return test ? NEVER : undefined;
      const matches = equalityOf(flow, value, context.evaluate(test));
      const entering = masks.and(flow.mask, matches);
      flow.mask = masks.and(flow.mask, masks.not(matches));
      return entering;
    });
    const unmatched = flow.mask;
    flow.mask = NEVER;
    for (const [index, { consequent }] of cases.entries()) {
      flow.mask = masks.or(flow.mask, entries[index] ?? unmatched);
      for (const statement of consequent) context.execute(statement);
    }
    if (!entries.includes(undefined)) flow.mask = masks.or(flow.mask, unmatched);
  });
}

/** Compiles a statement for the current rows. `labels` are those written directly before it. */
export function compileStatement(context: Context, syntax: Statement, labels: readonly string[]): void {
  const { flow } = context;
  const arm = (statement: Statement | null | undefined) => (): Value => {
    if (statement) context.execute(statement);
    return NOTHING;
  };
  const breakable = (compile: () => void): void => flow.withTarget('break', [undefined], compile);
  const continued = [undefined, ...labels];
  switch (syntax.type) {
    case 'ExpressionStatement':
      if (syntax.directive === undefined) context.evaluate(syntax.expression);
      break;
    case 'VariableDeclaration':
      declare(context, syntax);
      break;
    case 'BlockStatement':
      inScope(context, () => {
        hoist(context, syntax.body);
        for (const statement of syntax.body) context.execute(statement);
      });
      break;
    case 'IfStatement':
      flow.branch(
        truthOf(flow.masks, context.evaluate(syntax.test)),
        arm(syntax.consequent),
        arm(syntax.alternate),
      );
      break;
    case 'SwitchStatement':
      breakable(() => compileSwitch(context, syntax));
      break;
    case 'ForStatement':
    case 'WhileStatement':
      breakable(() => compileFor(context, syntax, continued));
      break;
    case 'DoWhileStatement':
      breakable(() => compileDoWhile(context, syntax, continued));
      break;
    case 'ForOfStatement':
      breakable(() => compileForOf(context, syntax, continued));
      break;
    case 'LabeledStatement': {
      const { name } = syntax.label;
      flow.withTarget('break', [name], () => context.execute(syntax.body, [...labels, name]));
      break;
    }
    case 'BreakStatement':
    case 'ContinueStatement':
      flow.jump(syntax.type === 'BreakStatement' ? 'break' : 'continue', syntax.label?.name);
      break;
    case 'ReturnStatement': {
      const value = syntax.argument ? context.evaluate(syntax.argument) : UNDEFINED;
      flow.write(context.calls.at(-1)!.result, value);
      flow.jump('return');
      break;
    }
    case 'FunctionDeclaration':
    case 'EmptyStatement':
      break;
    default:
      throw refuse(context, syntax.type);
  }
}
