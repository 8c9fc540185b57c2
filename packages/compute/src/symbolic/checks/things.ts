import type { Scope } from './flow.js';
import type { FunctionSyntax } from './syntax.js';

/** Something that the text makes from the body's arguments, and what the text then does with it. */
export interface Made {
  /** A `'value'` is symbolic. A `'result'` comes from an outside function that was given something symbolic. */
  readonly kind: 'value' | 'result';
  /** The labels of the columns or uniforms with which its chain may begin. Empty where that is unknown. */
  readonly roots: readonly string[];
  /** The method with which its chain ends. A column or uniform has none. */
  readonly step: string | undefined;
  readonly isCondition: boolean;
  /** The stretch of the body, without a branch in it, that makes it. */
  readonly stretch: number;
  /** Whether it is made in a loop. */
  readonly repeats: boolean;
  /** The properties that were read from a result. */
  readonly parts: Map<string | undefined, Made>;
  /** How often it is used or handed on. */
  reads: number;
  /** Whether a declaration keeps it. */
  held?: boolean;
  /** Whether an expression names what keeps it. */
  mentioned?: boolean;
  /** Whether it is an operand, or is assigned to a column. */
  computed?: boolean;
  /** Whether the run must use it: the text always does, or gives it to code that might test it. */
  owed?: boolean;
}

/** An object or array that the body builds. */
export interface Container {
  readonly kind: 'container';
  readonly stretch: number;
  readonly fields: Map<string, Things>;
  /** What it holds under keys that the text does not show. */
  others: Things;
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

/** What an expression may give. */
export type Thing = Made | Container | Closure | Input | { readonly kind: 'absent' | 'plain' | 'outside' };

/** All that an expression may give, whichever way the plain branches go. */
export type Things = readonly Thing[];

/** `undefined` or `null`. */
export const ABSENT: Things = [{ kind: 'absent' }];
/** A literal, or what an operator gives. */
export const PLAIN: Things = [{ kind: 'plain' }];
/** Anything from outside the body. */
export const OUTSIDE: Things = [{ kind: 'outside' }];

/** The things that any of these may be. */
export function union(...choices: Things[]): Things {
  return [...new Set(choices.flat())];
}

/** The same, without `undefined` and `null`. */
export function present(things: Things): Things {
  return things.filter(({ kind }) => kind !== 'absent');
}

/** Whether a thing is, or may be, a symbolic value. */
export function isMade(thing: Thing): thing is Made {
  return thing.kind === 'value' || thing.kind === 'result';
}

/** All that a container holds. */
export function contentsOf({ fields, others }: Container): Things {
  return union(...fields.values(), others);
}

/** These things, and all that is in the containers among them. */
export function within(things: Things): Things {
  const found = new Set(things);
  for (const thing of found) {
    if (thing.kind === 'container') for (const inner of contentsOf(thing)) found.add(inner);
  }
  return [...found];
}
