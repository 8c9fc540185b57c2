import { Tokens } from './tokens.js';
import { type Variable, Variables } from './variables.js';

/** The root of a path that was made from the body's arguments in some way that the text does not show. */
const DERIVED = 'derived';
const CALLS = /(\.\w+\(\))+$/;
const CONDITION = /\.(lt|le|gt|ge|eq|ne|and|or|xor|not)\(\)$/;
const EQUALITY = ['===', '!==', '==', '!='];
const ABSENT = ['undefined', 'null', 'void'];
const TESTERS = ['if', 'while', 'switch', 'Boolean', 'isNaN', 'isFinite', 'isInteger'];

/** What the variables that a body never reads hold. */
export interface Unread {
  /** The labels of columns and uniforms. */
  readonly inputs: readonly string[];
  /** The number of results of calls. */
  readonly computed: number;
}

/**
 * What the text of a kernel's body shows and its run cannot: JavaScript has no hook for `a || b`, nor for a
 * variable that is never read. It serves only to find mistakes, and is silent wherever it is unsure.
 *
 * An expression is known by its path from the body's arguments: `row.pos.x.add()`, `uniforms.suns[i].mass`.
 */
export class BodyText {
  readonly #tokens: Tokens;
  readonly #variables: Variables;
  readonly #inputs: ReadonlySet<string>;
  readonly #paths = new Map<Variable, string | undefined>();

  /** `inputs` are the paths of the columns and uniforms. */
  constructor(body: (...args: never[]) => unknown, inputs: readonly string[]) {
    this.#tokens = new Tokens(Function.prototype.toString.call(body));
    this.#variables = new Variables(this.#tokens);
    this.#inputs = new Set(inputs);
    // In the order of the text, so that each finds the paths of those that it is made from.
    for (const variable of this.#variables.all.sort((a, b) => a.place - b.place)) {
      const origin = this.#originOf(variable);
      this.#paths.set(variable, origin && (variable.reassigned ? DERIVED : origin + variable.keys));
    }
  }

  /** The first symbolic value that JavaScript would test, and what would test it. */
  findTest(): { readonly value: string; readonly test: string } | undefined {
    const tokens = this.#tokens;
    for (let start = 0; start < tokens.length; start++) {
      if (!this.#startsChain(start)) continue;
      const end = tokens.chainEnd(start);
      const test = this.#testOf(start, end);
      const path = test && this.#pathOf(start, end);
      if (path && (CONDITION.test(path) || this.#inputs.has(path.replace(CALLS, '')))) {
        return { value: tokens.quote(start, end), test };
      }
    }
    return undefined;
  }

  findUnread(): Unread {
    const paths = [...this.#paths].flatMap(([{ mentioned }, path]) => (mentioned ? [] : (path ?? [])));
    return {
      inputs: paths.filter((path) => this.#inputs.has(path)).map((path) => path.replace(/^\w+\./, '')),
      computed: paths.filter((path) => path.includes('()')).length,
    };
  }

  #startsChain(place: number): boolean {
    const tokens = this.#tokens;
    if (!tokens.is(place, '(')) return tokens.isName(place);
    return !/^[\w$)\]]/.test(tokens.at(place - 1)) || tokens.is(place - 1, 'return');
  }

  #testOf(start: number, end: number): string | undefined {
    const tokens = this.#tokens;
    const [before, next] = [tokens.at(start - 1), tokens.at(end)];
    if (before === 'typeof') return undefined;
    if (before === '!') return before;
    // Whether a value is there at all is a fair question.
    if (EQUALITY.includes(next)) return tokens.is(end + 1, ...ABSENT) ? undefined : next;
    if (EQUALITY.includes(before)) {
      return tokens.is(start - 2, ...ABSENT) || tokens.is(start - 3, 'void') ? undefined : before;
    }
    if (next === '&&' || next === '||') return next;
    if (next === '?') return '?:';
    const tester = tokens.at(tokens.opener(start) - 1);
    return next === ')' && ['(', '&&', '||'].includes(before) && TESTERS.includes(tester)
      ? tester
      : undefined;
  }

  #originOf({ origin }: Variable): string | undefined {
    const tokens = this.#tokens;
    if (!origin) return undefined;
    if ('expression' in origin) return this.#wholePath(origin.expression);
    const { parameters, index } = origin;
    const isBody = tokens.opener(parameters) < 0 && !tokens.quote(0, parameters).includes('=>');
    if (isBody) return ['row', 'uniforms'][index];
    if (tokens.quote(parameters - 3, parameters - 1) !== '.reduce') return undefined;
    let start = parameters - 4;
    while (tokens.is(start - 1, '.')) start -= 2;
    const list = this.#pathOf(start, parameters - 3);
    return this.#inputs.has(`${list}.length`) ? [DERIVED, `${list}[i]`][index] : undefined;
  }

  /** The path of an expression that is one chain. A name after it starts a statement, without a semicolon. */
  #wholePath(start: number): string | undefined {
    const tokens = this.#tokens;
    const end = tokens.chainEnd(start);
    const isWhole = tokens.is(end, ',', ';', ')', '}') || /^(?!in$|instanceof$)[\w$]/.test(tokens.at(end));
    return isWhole && this.#startsChain(start) ? this.#pathOf(start, end) : undefined;
  }

  #pathOf(start: number, end: number): string | undefined {
    const tokens = this.#tokens;
    const isBracket = tokens.is(start, '(') && tokens.entries(start).length === 1;
    let path = isBracket ? this.#wholePath(start + 1) : this.#variableAt(start);
    for (let at = start; at < end && !path; at++) if (this.#variableAt(at)) path = DERIVED;
    if (!path) return undefined;
    for (let at = tokens.after(start); at < end; at = tokens.after(at)) {
      path += tokens.is(at, '(') ? '()' : tokens.at(at);
    }
    return path;
  }

  #variableAt(place: number): string | undefined {
    const variable = this.#variables.find(place);
    return variable && this.#paths.get(variable);
  }
}
