import type { Function as FunctionSyntax } from 'acorn';

/** A value that the text derives from the body's arguments, and what the text then does with it. */
export interface Tracked {
  /** An `'outsideResult'` comes from an outside function that was given something symbolic. */
  readonly kind: 'symbolic' | 'outsideResult';
  /** The labels of the columns or uniforms with which its chain of methods may begin. Empty if unknown. */
  readonly roots: readonly string[];
  /** The method with which that chain ends. A column or uniform has none. */
  readonly lastMethod: string | undefined;
  readonly isCondition: boolean;
  /** The `Flow.branch` that makes it. */
  readonly branch: number;
  readonly isInLoop: boolean;
  /** The properties that were read from an outside result. */
  readonly properties: Map<string | undefined, Tracked>;
  /** How often it is used or handed on. */
  uses: number;
  /** Whether a declaration keeps it. */
  isKept?: boolean;
  /** Whether an expression names the variable or property that holds it. */
  isMentioned?: boolean;
  /** Whether it is an operand, or is assigned to a column. */
  isOperand?: boolean;
  /** Whether the run must use it: the text always does, or gives it to code that might test it. */
  mustBeUsed?: boolean;
}

/** An object or array that the body builds. */
export interface Container {
  readonly kind: 'container';
  /** The `Flow.branch` that builds it. */
  readonly branch: number;
  readonly fields: Map<string, Possibilities>;
  /** What it holds under keys that the text does not show. */
  unkeyed: Possibilities;
}

/** The names that a block or function declares, each with the identity of its variable. */
export interface Scope {
  readonly names: Map<string, symbol>;
  readonly parent: Scope | undefined;
  readonly isFunction: boolean;
}

/** A function that is written in the body. */
export interface Closure {
  readonly kind: 'closure';
  readonly syntax: FunctionSyntax;
  readonly scope: Scope;
}

/** The row, the uniforms, or a term, list or item in them, by its path: `row.pos`, `uniforms.suns[i]`. */
export interface Input {
  readonly kind: 'input';
  readonly path: string;
}

/** One value that an expression may give, as far as the text shows it. */
export type Possibility =
  Tracked | Container | Closure | Input | { readonly kind: 'absent' | 'plain' | 'outside' };

/** All that an expression may give, whichever way the plain branches go. */
export type Possibilities = readonly Possibility[];

/** `undefined` or `null`. */
export const ABSENT: Possibilities = [{ kind: 'absent' }];
/** A literal, or what an operator gives. */
export const PLAIN: Possibilities = [{ kind: 'plain' }];
/** Anything from outside the body. */
export const OUTSIDE: Possibilities = [{ kind: 'outside' }];

/** What any of these may be. */
export function union(...choices: Possibilities[]): Possibilities {
  return [...new Set(choices.flat())];
}

/** The same, without `undefined` and `null`. */
export function present(values: Possibilities): Possibilities {
  return values.filter(({ kind }) => kind !== 'absent');
}

/** Whether one of the possibilities is of this kind. */
export function mayBe(values: Possibilities, kind: Possibility['kind']): boolean {
  return values.some((value) => value.kind === kind);
}

/** Whether a value is, or may be, symbolic. */
export function isTracked(value: Possibility): value is Tracked {
  return value.kind === 'symbolic' || value.kind === 'outsideResult';
}

/** All that a container holds. */
export function contentsOf({ fields, unkeyed }: Container): Possibilities {
  return union(...fields.values(), unkeyed);
}

/** These values, and all that is in the containers among them. */
export function withContents(values: Possibilities): Possibilities {
  const found = new Set(values);
  for (const value of found) {
    if (value.kind === 'container') for (const inner of contentsOf(value)) found.add(inner);
  }
  return [...found];
}
