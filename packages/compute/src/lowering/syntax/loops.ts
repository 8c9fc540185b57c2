import type {
  DoWhileStatement,
  Expression,
  ForOfStatement,
  ForStatement,
  Statement,
  WhileStatement,
} from 'acorn';
import type { Node } from '../../graph/node.js';
import { repeat } from '../control/repeat.js';
import { toNumber, truthOf } from '../values/coercion.js';
import { ALWAYS, NEVER } from '../values/masks.js';
import { knownValue } from '../values/numbers.js';
import { isAbsent, labelOf, NOTHING, type Single, type Value } from '../values/value.js';
import { type Context, excerptOf, notesOn, refusal } from './context.js';
import { hoist, inScope } from './declarations.js';
import { elementsOf } from './members.js';
import { outsideElements } from './outside.js';
import { bindPattern } from './patterns.js';
import { refuse } from './refusals.js';

// A short loop is unrolled, so that its indices are constants. Past either limit it is a real loop.
const MAX_UNROLLED_TURNS = 16;
const MAX_UNROLLED_WORK = 3000;

type Labels = readonly (string | undefined)[];

/** Compiles something to see what it gives, and undoes its assignments. */
function peek<T>({ flow }: Context, compile: () => T): T {
  const checkpoint = flow.checkpoint();
  const result = compile();
  flow.undo(checkpoint, Number.POSITIVE_INFINITY);
  return result;
}

/** Whether a test compares two constants that are a few turns apart. */
function looksShort(context: Context, test: Expression | null | undefined): boolean {
  if (test?.type !== 'BinaryExpression' || !['<', '<=', '>', '>='].includes(test.operator)) return false;
  const sides = [test.left as Expression, test.right];
  const [a, b] = peek(context, () =>
    sides.map((side) => knownValue(toNumber(context.flow, context.evaluate(side)))),
  );
  return a !== undefined && b !== undefined && Math.abs(a - b) <= MAX_UNROLLED_TURNS;
}

function runBody(context: Context, body: Statement, labels: Labels): void {
  context.flow.withTarget('continue', labels, () => context.execute(body));
}

/** Gives the next turn its own copy of each `let` in the loop's head, since a function may have kept the last. */
function renewBindings(context: Context): void {
  const { flow, scope } = context;
  const copies = Array.from(scope.bindings, ([name, { isConstant, slot }]) => {
    return [name, { isConstant, slot: flow.newSlot(flow.read(slot!), slot!.notes) }] as const;
  });
  context.scope = scope.sibling(copies);
}

/** Compiles a loop as one turn after another, if they are few and small, and the same for all rows. True if it did. */
function unroll(
  context: Context,
  syntax: ForStatement | WhileStatement,
  test: () => Node,
  turn: () => void,
): boolean {
  const { flow, scope, unrolling } = context;
  const notes = notesOn(context, syntax);
  if (!unrolling.isAllowed || notes.needsRealLoop || !looksShort(context, syntax.test)) return false;
  const [entry, checkpoint, limit] = [flow.mask, flow.checkpoint(), flow.work + MAX_UNROLLED_WORK];
  for (let turns = 0; turns <= MAX_UNROLLED_TURNS && flow.mask === entry && flow.work < limit; turns++) {
    const holds = test();
    if (holds === NEVER) {
      unrolling.wasUsed = true;
      return true;
    }
    if (holds !== ALWAYS) break;
    turn();
  }
  flow.undo(checkpoint, Number.POSITIVE_INFINITY);
  flow.mask = entry;
  context.scope = scope;
  notes.needsRealLoop = true;
  return false;
}

/** `for (…; …; …)` and `while`. */
export function compileFor(context: Context, syntax: ForStatement | WhileStatement, labels: Labels): void {
  const { flow } = context;
  const { init, update } = syntax.type === 'ForStatement' ? syntax : { init: null, update: null };
  const test = (): Node => (syntax.test ? truthOf(flow.masks, context.evaluate(syntax.test)) : ALWAYS);
  const turn = (isUnrolled: boolean): void => {
    runBody(context, syntax.body, labels);
    if (isUnrolled) renewBindings(context);
    if (update && flow.mask !== NEVER) context.evaluate(update);
  };
  inScope(context, () => {
    hoist(context, [init]);
    if (init?.type === 'VariableDeclaration') context.execute(init);
    else if (init) context.evaluate(init);
    renewBindings(context);
    if (!unroll(context, syntax, test, () => turn(true))) repeat(flow, { test, body: () => turn(false) });
  });
}

export function compileDoWhile(context: Context, syntax: DoWhileStatement, labels: Labels): void {
  const { flow } = context;
  repeat(flow, {
    body() {
      runBody(context, syntax.body, labels);
      if (flow.mask === NEVER) return;
      const holds = truthOf(flow.masks, context.evaluate(syntax.test));
      flow.mask = flow.masks.and(flow.mask, holds);
    },
  });
}

function iterate(context: Context, iterable: Single, body: (item: Value) => void): void {
  const outside = iterable.kind === 'outside' ? outsideElements(iterable) : undefined;
  const table = outside && outside.length > MAX_UNROLLED_TURNS ? context.tables.of(outside) : undefined;
  const facade = iterable.kind === 'handle' ? iterable.facade : table;
  const elements = facade ? undefined : elementsOf(context, iterable);
  if (facade?.iterate) facade.iterate(body);
  else if (elements) {
    for (const read of elements) if (context.flow.mask !== NEVER) body(read());
  } else if (isAbsent(iterable)) {
    context.faults.undefinedValue(excerptOf(context));
  } else {
    throw refusal(
      context,
      `for…of over ${labelOf(iterable)}`,
      'Loop over an array, a list or a nearby parameter.',
    );
  }
}

export function compileForOf(context: Context, syntax: ForOfStatement, labels: Labels): void {
  if (syntax.await) throw refuse(context, 'async');
  const { left } = syntax;
  const isDeclared = left.type === 'VariableDeclaration';
  const [pattern, mode] = isDeclared
    ? ([left.declarations[0]!.id, left.kind === 'var' ? 'assign' : 'declare'] as const)
    : ([left, 'assign'] as const);
  const body = (item: Value): void =>
    inScope(context, () => {
      hoist(context, [left]);
      bindPattern(context, pattern, () => item, mode);
      runBody(context, syntax.body, labels);
    });
  context.flow.across(context.evaluate(syntax.right), (iterable) => {
    iterate(context, iterable, body);
    return NOTHING;
  });
}
