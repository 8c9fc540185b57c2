import { type Entry, type FunctionSyntax, type Group, NOTHING, type Syntax } from './syntax.js';
import { type Tokens, UNREADABLE } from './tokens.js';

const NAME = /^[\p{ID_Start}$_#\\]/u;
const LITERAL = /^(?:["'`\d]|\.\d|true$|false$)/;
const ASSIGNMENT = /^(?:&&|\|\||\?\?|\*\*|<<|>>>?|[-+*/%&|^])?=$/;
const PREFIXES = '! - + ~ ++ -- typeof void delete await yield'.split(' ');
/** Binary signs, loosest first. Those that can only give a plain value need no order among them. */
const LEVELS = [
  '|| ??',
  '&&',
  '| ^ &',
  '=== !== == !=',
  '< > <= >= in instanceof << >> >>> + - * / % **',
].map((signs) => signs.split(' '));

/** The property that a word, string or number names. */
function keyOf(token: string): string {
  return token.replace(/^["'](.*)["']$/s, '$1');
}

/** Parses expressions, and patterns as the expressions that they look like. */
export class ExpressionParser {
  readonly #tokens: Tokens;
  readonly #block: () => Syntax;

  /** `block` parses the statements of a function. */
  constructor(tokens: Tokens, block: () => Syntax) {
    this.#tokens = tokens;
    this.#block = block;
  }

  /** An expression, with its commas. */
  sequence(): Syntax {
    let left = this.single();
    while (this.#tokens.accept(',')) left = { kind: 'binary', sign: ',', left, right: this.single() };
    return left;
  }

  /** An expression, up to a comma. */
  single(): Syntax {
    const tokens = this.#tokens;
    const start = tokens.place;
    if (tokens.at(tokens.after()) === '=>') return this.#arrow();
    const left = this.#binary(0);
    if (ASSIGNMENT.test(tokens.at())) {
      return this.#from(start, { kind: 'binary', sign: tokens.next(), left, right: this.single() });
    }
    if (!tokens.accept('?')) return left;
    const yes = this.single();
    tokens.expect(':');
    return this.#from(start, { kind: 'branch', sign: '?:', test: left, arms: [yes, this.single()] });
  }

  /** A name, literal or bracket, with the properties and calls that follow it. */
  chain(): Syntax {
    const tokens = this.#tokens;
    const start = tokens.place;
    let constructs = !!tokens.accept('new');
    let object = this.#primary();
    while (tokens.is('.', '?.', '(', '[') || tokens.at() === '`…`') {
      tokens.accept('.', '?.');
      if (tokens.is('(')) {
        object = { kind: 'call', callee: object, args: this.#array(')'), constructs };
        constructs = false;
      } else object = { kind: 'member', object, ...this.#key() };
      object = this.#from(start, object);
    }
    return constructs
      ? { kind: 'call', callee: object, args: { kind: 'array', entries: [] }, constructs }
      : object;
  }

  /** A function or method, from anywhere before its parameters. */
  function(): FunctionSyntax {
    while (!this.#tokens.is('(')) this.#tokens.next();
    return { kind: 'function', parameters: this.#array(')'), body: this.#block() };
  }

  #from(start: number, syntax: Syntax): Syntax {
    return { ...syntax, span: [start, this.#tokens.place] };
  }

  #arrow(): Syntax {
    const tokens = this.#tokens;
    const parameters: Group = tokens.is('(')
      ? this.#array(')')
      : { kind: 'array', entries: [{ key: '0', value: this.#primary() }] };
    tokens.expect('=>');
    const body: Syntax = tokens.is('{') ? this.#block() : { kind: 'jump', returns: this.single() };
    return { kind: 'function', parameters, body };
  }

  #binary(level: number): Syntax {
    const tokens = this.#tokens;
    const signs = LEVELS[level];
    if (!signs) return this.#unary();
    const start = tokens.place;
    let left = this.#binary(level + 1);
    while (tokens.is(...signs)) {
      left = this.#from(start, { kind: 'binary', sign: tokens.next(), left, right: this.#binary(level + 1) });
    }
    return left;
  }

  #unary(): Syntax {
    const prefix = this.#tokens.accept(...PREFIXES);
    if (prefix === 'yield') this.#tokens.accept('*');
    const operand = prefix ? this.#unary() : this.chain();
    const sign = prefix ?? this.#tokens.accept('++', '--');
    return sign ? { kind: 'unary', sign, operand } : operand;
  }

  #primary(): Syntax {
    const tokens = this.#tokens;
    const start = tokens.place;
    if (tokens.is('[')) return this.#array(']');
    if (tokens.is('{')) return this.#object();
    const text = tokens.next();
    if (text === 'function') return this.function();
    if (text === 'async' && (tokens.is('function') || tokens.at(tokens.after()) === '=>'))
      return this.single();
    if (text === 'class') {
      while (!tokens.is('{')) tokens.next();
      tokens.place = tokens.after();
      return { kind: 'literal', text };
    }
    if (text === '(') {
      const inner = this.sequence();
      tokens.expect(')');
      return inner;
    }
    if (LITERAL.test(text)) return { kind: 'literal', text };
    if (!NAME.test(text)) throw UNREADABLE;
    return this.#from(start, { kind: 'name', text });
  }

  #key(): Pick<Entry, 'key' | 'computed'> {
    const tokens = this.#tokens;
    if (!tokens.accept('[')) return { key: keyOf(tokens.next()) };
    const computed = this.sequence();
    tokens.expect(']');
    const isFixed = computed.kind === 'literal' && computed.text !== '`…`';
    return isFixed ? { key: keyOf(computed.text) } : { key: undefined, computed };
  }

  #array(closer: string): Group {
    const tokens = this.#tokens;
    const entries: Entry[] = [];
    let counted = true;
    for (tokens.next(); !tokens.accept(closer); tokens.accept(',')) {
      const spread = !!tokens.accept('...');
      counted &&= !spread;
      const key = counted ? String(entries.length) : undefined;
      entries.push({ key, spread, value: tokens.is(',') ? NOTHING : this.single() });
    }
    return { kind: 'array', entries };
  }

  #object(): Group {
    const tokens = this.#tokens;
    const entries: Entry[] = [];
    for (tokens.next(); !tokens.accept('}'); tokens.accept(',')) {
      if (tokens.accept('...')) entries.push({ key: undefined, spread: true, value: this.single() });
      else if (/^[,}=]$/.test(tokens.at(tokens.after())))
        entries.push({ key: tokens.at(), value: this.single() });
      else entries.push({ ...this.#key(), value: tokens.accept(':') ? this.single() : this.function() });
    }
    return { kind: 'object', entries };
  }
}
