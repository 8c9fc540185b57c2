const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//;
const STRING = /"(?:\\[\s\S]|[^"\\])*"|'(?:\\[\s\S]|[^'\\])*'|`(?:\\[\s\S]|[^`\\])*`/;
const WORD_OR_SIGN = /[\p{ID_Continue}$]+|[=!]==?|=>|&&|\|\||\?\?|\?\.(?!\d)|\.\.\.|\S/u;
const NAME = /^[\p{ID_Start}$_]/u;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const KEYWORDS = 'if while for switch return typeof void else do of in case const let var function'.split(
  ' ',
);

/** The text of a function as words and signs, without comments. Places are indices into that list. */
export class Tokens {
  readonly #tokens: string[];
  readonly #closers: number[] = [];
  readonly #openers: number[] = [];

  /** Text whose brackets do not pair up, as a regular expression can make it seem, counts as empty. */
  constructor(text: string) {
    const pattern = new RegExp(`(${COMMENT.source})|${STRING.source}|${WORD_OR_SIGN.source}`, 'gu');
    this.#tokens = [...text.matchAll(pattern)].flatMap(([token, comment]) => (comment ? [] : token));
    const open: number[] = [];
    for (const [at, token] of this.#tokens.entries()) {
      if (token === CLOSERS[this.at(open.at(-1) ?? -1)]) this.#closers[open.pop()!] = at;
      this.#openers[at] = open.at(-1) ?? -1;
      if (Object.hasOwn(CLOSERS, token)) open.push(at);
    }
    if (open.length > 0) this.#tokens = [];
  }

  get length(): number {
    return this.#tokens.length;
  }

  /** The token at a place; empty outside the text. */
  at(place: number): string {
    return this.#tokens[place] ?? '';
  }

  is(place: number, ...choices: string[]): boolean {
    return choices.includes(this.at(place));
  }

  /** Whether a token can name a variable: it is no keyword, and no property after a dot. */
  isName(place: number): boolean {
    return NAME.test(this.at(place)) && !this.is(place, ...KEYWORDS) && !this.is(place - 1, '.', '?.');
  }

  /** The place after a token or, for an opening bracket, after its partner. */
  after(place: number): number {
    return (this.#closers[place] ?? place) + 1;
  }

  /** The innermost opening bracket around a place, or -1. */
  opener(place: number): number {
    return this.#openers[place]!;
  }

  /** The end of the expression at a place: the next comma, semicolon or closing bracket at its level. */
  expressionEnd(place: number): number {
    let end = place;
    while (!this.is(end, ',', ';', ')', ']', '}', '')) end = this.after(end);
    return end;
  }

  /** The end of a name or bracket with the properties and calls that follow it. */
  chainEnd(place: number): number {
    let end = this.after(place);
    while (this.is(end, '.', '?.', '(', '['))
      end = this.is(end, '.', '?.') ? this.after(end + 1) : this.after(end);
    return end;
  }

  /** Where each comma-separated entry starts inside a bracket. */
  entries(bracket: number): number[] {
    const starts: number[] = [];
    for (let at = bracket + 1; at < this.after(bracket) - 1; at = this.expressionEnd(at) + 1) starts.push(at);
    return starts;
  }

  /** A stretch of the text for a message, with the insides of brackets left out. */
  quote(start: number, end: number): string {
    let text = '';
    for (let at = start; at < end; at = this.after(at)) {
      const inside = this.after(at) - at;
      text += this.at(at) + (inside > 2 ? '…' : '') + (inside > 1 ? CLOSERS[this.at(at)] : '');
    }
    return text;
  }
}
