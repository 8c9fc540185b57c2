import type { Function as FunctionSyntax } from 'acorn';
import { literal, type Node } from '../../graph/node.js';
import type { Notes } from '../control/notes.js';
import type { Scope } from '../syntax/scope.js';
import { ALWAYS, NEVER } from './masks.js';
import type { Num } from './numbers.js';

/** A boolean of each row. */
export interface Bool {
  readonly kind: 'boolean';
  readonly node: Node;
}

/** Anything that holds a value and can be assigned: a variable, a property, or a field of the row. */
export interface Slot {
  value: Value;
  /** When it was made. One that is older than a loop keeps its value from turn to turn. */
  readonly born: number;
  /** The rows that have it. An assignment in all of them needs no mask. */
  readonly rows: Node;
  /** Where the widest origin of its numbers is kept. */
  readonly notes?: Notes | undefined;
}

/** An object or array that the kernel makes. It exists only while compiling, as a slot for each property. */
export interface LocalObject {
  readonly kind: 'object';
  readonly isArray: boolean;
  readonly properties: ReadonlyMap<string, Slot>;
  readonly born: number;
  /** Whether it is one of several copies that a loop made of one object, so that a write would miss the others. */
  readonly isCopy: boolean;
}

/** A function that is written in the kernel or in one of its helpers. */
export interface Closure {
  readonly kind: 'closure';
  readonly syntax: FunctionSyntax;
  readonly scope: Scope;
  readonly born: number;
}

/** An object or function from outside, which is only read. */
export interface Outside {
  readonly kind: 'outside';
  readonly value: object;
}

/** What the kernel can do with one kind of thing that a run gives it: the row, a parameter, or a part of one. */
export interface Facade {
  /** How messages name it. */
  readonly label: string;
  /** The properties that a spread copies. */
  readonly keys?: readonly string[] | undefined;
  /** Reads a property of the one with this index. */
  get(key: string, index: Node): Value;
  set?(key: string, value: Value): void;
  /** Reads `[position]`. */
  at?(position: Num): Value;
  setAt?(position: Num, value: Value): void;
  /** Compiles `for…of`, with a function that compiles the loop's body. */
  iterate?(body: (item: Value) => void): void;
  call?(args: readonly Value[]): Value;
}

/** One of the things behind a facade. Only its index differs from row to row. */
export interface Handle {
  readonly kind: 'handle';
  readonly facade: Facade;
  readonly index: Node;
}

/** `undefined` or `null`. */
export interface Absent {
  readonly kind: 'undefined' | 'null';
  /** The name in `uses` that had no value. */
  readonly name?: string;
}

/** A value whose kind, or identity, is the same in all rows. */
export type Single = Num | Bool | LocalObject | Closure | Outside | Handle | Absent;

/** The value of the rows where a mask holds. */
export interface Option {
  readonly when: Node;
  readonly value: Single;
}

/** A value whose kind or identity differs between rows. No row is in two options. */
export interface Choice {
  readonly kind: 'choice';
  readonly options: readonly Option[];
}

/** What an expression gives. */
export type Value = Single | Choice;

export const UNDEFINED: Single = { kind: 'undefined' };
export const NULL: Single = { kind: 'null' };
export const FALSE: Bool = { kind: 'boolean', node: NEVER };
/** The value where no row gets one. As a number it is 0. */
export const NOTHING: Choice = { kind: 'choice', options: [] };

const ONLY: Node = /* @__PURE__ */ literal('i32', 0);

export function bool(node: Node): Bool {
  return { kind: 'boolean', node };
}

/** A handle. Most facades stand for just one thing, and need no index. */
export function handle(facade: Facade, index: Node = ONLY): Handle {
  return { kind: 'handle', facade, index };
}

export function isAbsent(value: Value): value is Absent {
  return value.kind === 'undefined' || value.kind === 'null';
}

export function optionsOf(value: Value): readonly Option[] {
  return value.kind === 'choice' ? value.options : [{ when: ALWAYS, value }];
}

/** The value with these options. */
export function choiceOf(options: readonly Option[]): Value {
  return options.length === 1 ? options[0]!.value : { kind: 'choice', options };
}

/** Values of one category merge into one option. */
export function categoryOf(value: Single): unknown {
  if (value.kind === 'number' || value.kind === 'boolean' || isAbsent(value)) return value.kind;
  return value.kind === 'handle' ? value.facade : value;
}

/** Names a value for a message. */
export function labelOf(value: Single): string {
  if (value.kind === 'handle') return value.facade.label;
  if (value.kind === 'object') return value.isArray ? 'an array' : 'an object';
  if (value.kind === 'closure') return 'a function';
  if (value.kind === 'outside') return typeof value.value === 'function' ? 'a function' : 'an outside object';
  return value.kind === 'number' || value.kind === 'boolean' ? `a ${value.kind}` : value.kind;
}
