/** A property or an element. It has no `key` where that is computed, or follows a spread. */
export interface Entry {
  readonly key: string | undefined;
  readonly computed?: Syntax;
  readonly spread?: boolean;
  readonly value: Syntax;
}

/** An object or array, as a literal or a pattern. Arguments and parameters are arrays too. */
export interface Group {
  readonly kind: 'object' | 'array';
  readonly entries: readonly Entry[];
}

/** A function of any form. */
export interface FunctionSyntax {
  readonly kind: 'function';
  readonly parameters: Group;
  readonly body: Syntax;
}

/** `object.key`, or `object[computed]`. */
export interface Member {
  readonly kind: 'member';
  readonly object: Syntax;
  readonly key: string | undefined;
  readonly computed?: Syntax;
}

/** A call, or with `constructs` a `new`. */
export interface Call {
  readonly kind: 'call';
  readonly callee: Syntax;
  readonly args: Group;
  readonly constructs: boolean;
}

/** Two operands and their sign, which may be a comma or an assignment. */
export interface Binary {
  readonly kind: 'binary';
  readonly sign: string;
  readonly left: Syntax;
  readonly right: Syntax;
}

/** JavaScript, reduced to what decides where a value goes. `span` holds the places of an expression. */
export type Syntax = { readonly span?: readonly [start: number, end: number] } & (
  | Group
  | FunctionSyntax
  | Member
  | Call
  | Binary
  | { readonly kind: 'name' | 'literal'; readonly text: string }
  | { readonly kind: 'unary'; readonly sign: string; readonly operand: Syntax }
  | {
      readonly kind: 'branch';
      readonly sign: string;
      readonly test: Syntax;
      readonly arms: readonly Syntax[];
    }
  | { readonly kind: 'loop'; readonly sign: string; readonly test: Syntax; readonly body: Syntax }
  | { readonly kind: 'block'; readonly body: readonly Syntax[] }
  | { readonly kind: 'declare'; readonly keyword: string; readonly target: Syntax; readonly value: Syntax }
  | { readonly kind: 'jump'; readonly returns?: Syntax }
);

/** Stands for what the text leaves out. */
export const NOTHING: Syntax = { kind: 'name', text: 'undefined' };
