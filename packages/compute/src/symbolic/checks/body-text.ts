import type { Excuse } from './ledger.js';
import { parseFunction } from './parse-statement.js';
import type { InputTypes } from './properties.js';
import { Reader } from './reader.js';
import { Tokens, UNREADABLE } from './tokens.js';

/** What the text of a kernel's body shows and its run cannot. */
export interface BodyText {
  /** The first symbolic value that JavaScript would test, and what would test it. */
  readonly tested: { readonly value: string; readonly test: string } | undefined;
  readonly excuse: Excuse;
}

/**
 * Reads the text of a kernel's body, since JavaScript has no hook for `a || b`, nor for a branch that is not taken.
 * It serves only to find mistakes. A text that cannot be read, as of a bound function, excuses nothing.
 */
export function readBody(
  body: (...args: never[]) => unknown,
  types: InputTypes,
  methods: ReadonlySet<string>,
): BodyText {
  const tokens = new Tokens(Function.prototype.toString.call(body));
  const reader = new Reader(types, methods);
  let excuse: Excuse = () => false;
  try {
    const syntax = parseFunction(tokens);
    if (syntax.kind !== 'function') throw UNREADABLE;
    const args = reader.properties.container([
      ['0', [{ kind: 'input', path: 'row' }]],
      ['1', [{ kind: 'input', path: 'uniforms' }]],
    ]);
    const returned = reader.invoke({ kind: 'closure', syntax, scope: reader.flow.scope }, args);
    // A value that the body returns alone is ignored; only outputs count.
    reader.ledger.use(returned.filter((thing) => thing.kind !== 'value' || thing.roots.length === 0));
    excuse = reader.ledger.excuse();
  } catch (error) {
    // A chain of thousands of calls overflows the stack.
    if (error !== UNREADABLE && !(error instanceof RangeError)) throw error;
  }
  const mistake = reader.tests.findMistake();
  const span = mistake?.syntax.span;
  return {
    tested: mistake && { value: span ? tokens.quote(...span) : 'a value', test: mistake.sign },
    excuse,
  };
}
