import { ExpressionParser } from './parse-expression.js';
import { NOTHING, type Syntax } from './syntax.js';
import type { Tokens } from './tokens.js';

const DECLARERS = ['const', 'let', 'var'];
/** What can follow a bare `return`, with or without a semicolon. */
const NO_VALUE = [';', '}', 'else', 'if', 'for', 'while', 'do', 'switch', 'try', 'return', ...DECLARERS];

function block(...body: Syntax[]): Syntax {
  return { kind: 'block', body };
}

function perhaps(...body: Syntax[]): Syntax {
  return { kind: 'branch', sign: 'if', test: NOTHING, arms: [block(...body), NOTHING] };
}

/** Parses the text of a function, or throws `UNREADABLE`. */
export function parseFunction(tokens: Tokens): Syntax {
  const expressions = new ExpressionParser(tokens, statement);

  function head(): Syntax {
    tokens.expect('(');
    const test = expressions.sequence();
    tokens.expect(')');
    return test;
  }

  function statements(...closers: string[]): Syntax[] {
    const hoisted: Syntax[] = [];
    const others: Syntax[] = [];
    while (!tokens.is(...closers))
      (tokens.is('function') ? hoisted : others).push(...declarationsOrStatement());
    return [...hoisted, ...others];
  }

  function declarationsOrStatement(): Syntax[] {
    if (tokens.accept('function')) {
      tokens.accept('*');
      const target: Syntax = { kind: 'name', text: tokens.next() };
      return [{ kind: 'declare', keyword: 'let', target, value: expressions.function() }];
    }
    const keyword = tokens.accept(...DECLARERS);
    if (!keyword) return [statement()];
    const list: Syntax[] = [];
    do {
      const target = expressions.chain();
      list.push({
        kind: 'declare',
        keyword,
        target,
        value: tokens.accept('=') ? expressions.single() : NOTHING,
      });
    } while (tokens.accept(','));
    tokens.accept(';');
    return list;
  }

  function forStatement(): Syntax {
    tokens.expect('(');
    const start = tokens.place;
    const keyword = tokens.accept(...DECLARERS) ?? 'var';
    if (['of', 'in'].includes(tokens.at(tokens.after()))) {
      const target = expressions.chain();
      const value: Syntax = { kind: 'unary', sign: tokens.next(), operand: expressions.sequence() };
      tokens.expect(')');
      const body = block({ kind: 'declare', keyword, target, value }, statement());
      return { kind: 'loop', sign: 'for', test: NOTHING, body };
    }
    tokens.place = start;
    const first = declarationsOrStatement();
    const test = tokens.is(';') ? NOTHING : expressions.sequence();
    tokens.expect(';');
    const step = tokens.is(')') ? NOTHING : expressions.sequence();
    tokens.expect(')');
    return block(...first, { kind: 'loop', sign: 'for', test, body: block(statement(), step) });
  }

  function switchStatement(): Syntax {
    const body: Syntax[] = [{ kind: 'unary', sign: 'switch', operand: head() }];
    tokens.expect('{');
    while (!tokens.accept('}')) {
      if (tokens.next() === 'case')
        body.push({ kind: 'unary', sign: 'switch', operand: expressions.sequence() });
      tokens.expect(':');
      body.push(perhaps(...statements('case', 'default', '}')));
    }
    return block(...body);
  }

  function tryStatement(): Syntax {
    const body = [statement()];
    if (tokens.accept('catch')) {
      const target = tokens.is('(') ? head() : NOTHING;
      body.push(perhaps({ kind: 'declare', keyword: 'let', target, value: NOTHING }, statement()));
    }
    return block(...body, tokens.accept('finally') ? statement() : NOTHING);
  }

  function statement(): Syntax {
    if (tokens.accept(';')) return NOTHING;
    if (tokens.is('var')) return block(...declarationsOrStatement());
    if (tokens.accept('{')) {
      const body = statements('}');
      tokens.next();
      return block(...body);
    }
    if (tokens.accept('if')) {
      const [test, yes] = [head(), statement()];
      return { kind: 'branch', sign: 'if', test, arms: [yes, tokens.accept('else') ? statement() : NOTHING] };
    }
    if (tokens.accept('for')) return forStatement();
    if (tokens.accept('while')) return { kind: 'loop', sign: 'while', test: head(), body: statement() };
    if (tokens.accept('switch')) return switchStatement();
    if (tokens.accept('try')) return tryStatement();
    if (tokens.at(tokens.place + 1) === ':') {
      tokens.place += 2;
      return statement();
    }
    const simple = simpleStatement();
    tokens.accept(';');
    return simple;
  }

  function simpleStatement(): Syntax {
    if (tokens.accept('do')) {
      const body = statement();
      tokens.expect('while');
      return {
        kind: 'loop',
        sign: 'while',
        test: NOTHING,
        body: block(body, { kind: 'branch', sign: 'while', test: head(), arms: [NOTHING] }),
      };
    }
    if (tokens.accept('return')) {
      return { kind: 'jump', returns: tokens.is(...NO_VALUE) ? NOTHING : expressions.sequence() };
    }
    if (tokens.accept('break', 'continue')) {
      const isLabelled = !tokens.is(...NO_VALUE) && /^[;}]$/.test(tokens.at(tokens.place + 1));
      if (isLabelled) tokens.next();
      return { kind: 'jump' };
    }
    tokens.accept('throw');
    return expressions.sequence();
  }

  const isArrow = tokens.is('async') || tokens.at(tokens.after()) === '=>';
  return isArrow ? expressions.single() : expressions.function();
}
