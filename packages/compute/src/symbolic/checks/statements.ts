import type { AnyNode, ForInStatement, ForOfStatement } from 'acorn';
import { readGuarded } from './guards.js';
import { bind } from './patterns.js';
import { ABSENT, PLAIN } from './possibilities.js';
import type { Reader } from './reader.js';

/** Reads a statement, or an expression that stands for one. */
export function readStatement(reader: Reader, syntax: AnyNode | null | undefined): void {
  const { flow, conditions } = reader;
  const read = (inner: AnyNode | null | undefined): void => readStatement(reader, inner);
  flow.countWork(1);
  switch (syntax?.type) {
    case 'ExpressionStatement':
      reader.read(syntax.expression);
      break;
    case 'VariableDeclaration':
      for (const { id, init } of syntax.declarations) bind(reader, id, reader.read(init), syntax.kind);
      break;
    case 'FunctionDeclaration':
      bind(reader, syntax.id, [{ kind: 'closure', syntax, scope: flow.scope }], 'let');
      break;
    case 'BlockStatement':
      readBlock(reader, syntax.body);
      break;
    case 'IfStatement':
      readGuarded(reader, syntax.test, 'if', () =>
        flow.fork(
          () => read(syntax.consequent),
          () => read(syntax.alternate),
        ),
      );
      break;
    case 'SwitchStatement':
      conditions.add(syntax.discriminant, 'switch', reader.read(syntax.discriminant));
      for (const { test, consequent } of syntax.cases) {
        if (test) conditions.add(test, 'switch', reader.read(test));
        flow.optionally(() => readBlock(reader, consequent));
      }
      break;
    case 'WhileStatement':
      flow.repeat(() => readGuarded(reader, syntax.test, 'while', () => read(syntax.body)));
      break;
    case 'DoWhileStatement':
      flow.repeat(() => {
        read(syntax.body);
        readGuarded(reader, syntax.test, 'while', () => {});
      });
      break;
    case 'ForStatement': {
      const { init, test, body, update } = syntax;
      const turn = (): void => [body, update].forEach(read);
      flow.enter(() => {
        read(init);
        flow.repeat(test ? () => readGuarded(reader, test, 'for', turn) : turn);
      });
      break;
    }
    case 'ForOfStatement':
    case 'ForInStatement':
      flow.repeat(() => flow.enter(() => readTurn(reader, syntax)));
      break;
    case 'TryStatement': {
      const { block, handler, finalizer } = syntax;
      read(block);
      if (handler) flow.optionally(() => readBlock(reader, [handler]));
      read(finalizer);
      break;
    }
    case 'CatchClause':
      bind(reader, syntax.param, ABSENT, 'let');
      read(syntax.body);
      break;
    case 'LabeledStatement':
    case 'WithStatement':
      read(syntax.body);
      break;
    case 'ThrowStatement':
      reader.read(syntax.argument);
      break;
    case 'ReturnStatement':
      reader.jump(reader.read(syntax.argument));
      break;
    case 'BreakStatement':
    case 'ContinueStatement':
      reader.jump();
      break;
    default:
      reader.read(syntax);
  }
}

/** Function declarations are read first, since JavaScript hoists them. */
function readBlock(reader: Reader, statements: readonly AnyNode[]): void {
  reader.flow.enter(() => {
    for (const inner of statements) if (inner.type === 'FunctionDeclaration') readStatement(reader, inner);
    for (const inner of statements) if (inner.type !== 'FunctionDeclaration') readStatement(reader, inner);
  });
}

function readTurn(reader: Reader, { type, left, right, body }: ForOfStatement | ForInStatement): void {
  const iterated = reader.read(right);
  const item = type === 'ForOfStatement' ? reader.properties.read(iterated) : PLAIN;
  if (left.type === 'VariableDeclaration') bind(reader, left.declarations[0]!.id, item, left.kind);
  else bind(reader, left, item, 'var');
  readStatement(reader, body);
}
