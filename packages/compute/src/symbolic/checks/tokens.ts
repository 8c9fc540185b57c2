const SPACE = /(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)*/y;
const STRING = /"(?:\\[\s\S]|[^"\\])*"|'(?:\\[\s\S]|[^'\\])*'/y;
const PATTERN = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\/\w*/y;
const NUMBER = /(?:\d[\d_]*\.?|\.\d)[\d_]*(?:e[+-]\d)?\w*/iy;
const WORD = /[\p{ID_Continue}$#\\]+/uy;
const SIGN = /=>|\.\.\.|\?\.(?!\d)|\+\+|--|[=!]==?|(?:&&|\|\||\?\?|\*\*|<<|>>>?|[-+*/%&|^<>])=?|\S/y;
/** The text of a template, up to its end or its next substitution. */
const TEMPLATE = /[`}](?:\\[\s\S]|\$(?!\{)|[^`\\$])*(?:`|\$\{)/y;
/** After one of these, a slash divides. */
const OPERAND = /^(?!return$|typeof$|case$|else$).*(?:[\p{ID_Continue}$)\]"'`]|\+\+|--)$/su;
const CLOSERS = new Map(['()', '[]', '{}'].map(([open, close]) => [open, close]));

/** Splits a text into words and signs. A template with substitutions becomes a call: `` `…`(a, b) ``. */
function split(text: string): string[] {
  const tokens: string[] = [];
  const braces: string[] = [];
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const token = pattern.exec(text)?.[0];
    at += token?.length ?? 0;
    return token;
  };
  for (take(SPACE); at < text.length; take(SPACE)) {
    const resumes = text[at] === '}' && braces.pop() === '${';
    const piece = resumes || text[at] === '`' ? take(TEMPLATE) : undefined;
    if (piece) {
      const goesOn = piece.endsWith('{');
      if (goesOn) braces.push('${');
      tokens.push(...(resumes ? [goesOn ? ',' : ')'] : goesOn ? ['`…`', '('] : ['`…`']));
      continue;
    }
    if (text[at] === '{') braces.push('{');
    const pattern = text[at] === '/' && !OPERAND.test(tokens.at(-1) ?? '') ? take(PATTERN) : undefined;
    tokens.push(pattern ? '"…"' : (take(STRING) ?? take(NUMBER) ?? take(WORD) ?? take(SIGN)!));
  }
  return tokens;
}

/** Ends the reading of a text that is not JavaScript as the parser knows it, or is too long to follow. */
export const UNREADABLE: unique symbol = Symbol('unreadable');

/** A cursor over the text of a function, without its comments. Places count words and signs. */
export class Tokens {
  place = 0;
  readonly #tokens: string[];
  readonly #closers: number[] = [];

  constructor(text: string) {
    this.#tokens = split(text);
    const open: number[] = [];
    for (const [at, token] of this.#tokens.entries()) {
      if (token === CLOSERS.get(this.at(open.at(-1) ?? -1))) this.#closers[open.pop()!] = at;
      if (CLOSERS.has(token)) open.push(at);
    }
  }

  /** The token at a place, by default the cursor's; empty outside the text. */
  at(place: number = this.place): string {
    return this.#tokens[place] ?? '';
  }

  /** The place after a token or, for an opening bracket, after its partner. */
  after(place: number = this.place): number {
    return (this.#closers[place] ?? place) + 1;
  }

  is(...choices: string[]): boolean {
    return choices.includes(this.at());
  }

  /** Steps over the token at the cursor, and returns it. */
  next(): string {
    if (this.is('')) throw UNREADABLE;
    return this.at(this.place++);
  }

  /** Steps over the token at the cursor if it is one of these. */
  accept(...choices: string[]): string | undefined {
    return this.is(...choices) ? this.next() : undefined;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw UNREADABLE;
  }

  /** A stretch of the text for a message, with the insides of brackets left out. */
  quote(start: number, end: number): string {
    let text = '';
    for (let at = start; at < end; at = this.after(at)) {
      const inside = this.after(at) - at;
      text += this.at(at) + (inside > 2 ? '…' : '') + (inside > 1 ? CLOSERS.get(this.at(at)) : '');
    }
    return text;
  }
}
