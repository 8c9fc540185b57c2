import type { Tokens } from './tokens.js';

/** Where a variable's first value comes from: the expression at a place, or a function's argument. */
export type Origin =
  { readonly expression: number } | { readonly parameters: number; readonly index: number };

/** A variable or parameter that a function's text declares. */
export interface Variable {
  readonly place: number;
  /** The places between which its name means it. */
  readonly scope: readonly [start: number, end: number];
  readonly origin: Origin | undefined;
  /** The properties that destructuring takes from the origin, as in `.pos.x`. */
  readonly keys: string;
  mentioned: boolean;
  reassigned: boolean;
}

/** The variables of a function's text. */
export class Variables {
  readonly #tokens: Tokens;
  readonly #byName = new Map<string, Variable[]>();

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
    for (let at = 0; at < tokens.length; at++) {
      if (tokens.is(at, 'const', 'let', 'var')) this.#declareList(at);
      else this.#declareParameters(at);
    }
    for (let at = 0; at < tokens.length; at++) {
      const variable = this.find(at);
      if (!variable || variable.place === at) continue;
      variable.mentioned = true;
      variable.reassigned ||= tokens.is(at + 1, '=');
    }
  }

  get all(): Variable[] {
    return [...this.#byName.values()].flat();
  }

  /** The variable that the token at a place names, if the text declares it. */
  find(place: number): Variable | undefined {
    const tokens = this.#tokens;
    const isKey = tokens.is(place - 1, '{', ',') && tokens.is(place + 1, ':');
    if (isKey || !tokens.isName(place)) return undefined;
    let innermost: Variable | undefined;
    for (const variable of this.#byName.get(tokens.at(place)) ?? []) {
      const [start, end] = variable.scope;
      if (start <= place && place < end && start >= (innermost?.scope[0] ?? start)) innermost = variable;
    }
    return innermost;
  }

  #declareList(keyword: number): void {
    const tokens = this.#tokens;
    const block = tokens.opener(keyword);
    // What the head of a `for` declares also holds in its body.
    const end = tokens.is(block, '(') ? this.#bodyEnd(tokens.after(block)) : tokens.after(block);
    for (let at = keyword; at === keyword || tokens.is(at, ','); at = tokens.expressionEnd(at + 1)) {
      const sign = tokens.after(at + 1);
      this.#declare(at + 1, [block, end], tokens.is(sign, '=') ? { expression: sign + 1 } : undefined, '');
    }
  }

  #declareParameters(parameters: number): void {
    const tokens = this.#tokens;
    const next = tokens.after(parameters);
    const isList = tokens.is(parameters, '(');
    const isArrow = tokens.is(next, '=>') && (isList || tokens.isName(parameters));
    const isStatement = tokens.is(parameters - 1, 'if', 'while', 'for', 'switch');
    if (!isArrow && !(isList && tokens.is(next, '{') && !isStatement)) return;
    const scope = [parameters, this.#bodyEnd(isArrow ? next + 1 : next)] as const;
    for (const [index, at] of (isList ? tokens.entries(parameters) : [parameters]).entries()) {
      this.#declare(at, scope, { parameters, index }, '');
    }
  }

  #bodyEnd(start: number): number {
    return this.#tokens.is(start, '{') ? this.#tokens.after(start) : this.#tokens.expressionEnd(start);
  }

  #declare(place: number, scope: Variable['scope'], origin: Origin | undefined, keys: string): void {
    const tokens = this.#tokens;
    if (tokens.is(place, '...')) this.#declare(place + 1, scope, undefined, '');
    else if (tokens.is(place, '[')) {
      for (const at of tokens.entries(place)) this.#declare(at, scope, undefined, '');
    } else if (tokens.is(place, '{')) {
      for (const key of tokens.entries(place)) {
        const colon = tokens.after(key);
        this.#declare(tokens.is(colon, ':') ? colon + 1 : key, scope, origin, `${keys}.${tokens.at(key)}`);
      }
    } else if (tokens.isName(place)) {
      const namesakes = this.#byName.get(tokens.at(place)) ?? [];
      namesakes.push({ place, scope, origin, keys, mentioned: false, reassigned: false });
      this.#byName.set(tokens.at(place), namesakes);
    }
  }
}
