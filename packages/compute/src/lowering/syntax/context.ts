import type { Diagnostic } from '@orrery/diagnostics';
import type { AnyNode, Expression, Function as FunctionSyntax, Statement } from 'acorn';
import { type Excerpt, unsupportedCode } from '../../errors/row-kernels.js';
import type { Node } from '../../graph/node.js';
import type { Flow } from '../control/flow.js';
import type { Notes } from '../control/notes.js';
import type { Faults } from '../parameters/faults.js';
import type { Tables } from '../parameters/tables.js';
import type { Slot, Value } from '../values/value.js';
import type { Outsiders } from './outside.js';
import type { Scope } from './scope.js';

/** A call that is being expanded. */
export interface Call {
  readonly site: AnyNode;
  readonly callee: FunctionSyntax;
  /** For each argument, the function that it is. */
  readonly callbacks: readonly unknown[];
  readonly notes: Notes;
  readonly result: Slot;
}

/** Whether short loops may be unrolled, and whether one was. */
export interface Unrolling {
  readonly isAllowed: boolean;
  wasUsed: boolean;
}

/** What the parts of one pass over a kernel's text share. Through it, statements and expressions reach each other. */
export interface Context {
  readonly flow: Flow;
  readonly faults: Faults;
  readonly tables: Tables;
  readonly outsiders: Outsiders;
  /** The notes of the whole kernel. */
  readonly notes: Notes;
  readonly unrolling: Unrolling;
  /** Innermost last. */
  readonly calls: Call[];
  scope: Scope;
  /** The syntax being compiled. A throw leaves it as it is, so it also tells where an error arose. */
  syntax: AnyNode;
  /** The rows that a `?.` has taken out of the current chain. */
  skipped: Node;
  evaluate(syntax: Expression): Value;
  execute(syntax: Statement, labels?: readonly string[]): void;
}

/** The place being compiled. */
export function excerptOf({ scope, syntax }: Context): Excerpt {
  return { source: scope.unit.source, label: { start: syntax.start, end: syntax.end } };
}

/** The error for something at the place being compiled. */
export function refusal({ flow }: Context, what: string, help: string): Diagnostic {
  return unsupportedCode(flow.where, what, help);
}

/** The notes on a variable or literal, within the current call. */
export function notesOn({ calls, notes }: Context, syntax: AnyNode): Notes {
  return (calls.at(-1)?.notes ?? notes).at(syntax);
}
