import type { Syntax } from './syntax.js';
import { isMade, type Things, union } from './things.js';

/** An expression whose truth or identity JavaScript tests, with all that it may give. */
export interface Test {
  readonly syntax: Syntax;
  /** What tests it, such as `if` or `||`. */
  readonly sign: string;
  things: Things;
  /** Whether the code that it guards uses it, as in `if (drag) vel.x = vel.x.mul(drag)`, or leaves early. */
  guards: boolean;
}

const IDENTITY = /^(?:[=!]==?|switch|is\w+)$/;

/**
 * What may be a plain value or absent can be tested for that. But a condition in such a place, or a result that
 * the kernel computes with, is taken for a mistake unless the test guards its use.
 */
function isMistake({ sign, things, guards }: Test): boolean {
  const mayBePlain = things.some(({ kind }) => kind === 'absent' || kind === 'plain');
  if (!mayBePlain && things.some(({ kind }) => kind === 'value')) return true;
  if (guards || IDENTITY.test(sign)) return false;
  return things.filter(isMade).some((made) => (made.kind === 'value' ? made.isCondition : made.computed));
}

/** The tests in a body's text. Each is judged by all its turns and calls together. */
export class Tests {
  readonly #tests = new Map<Syntax, Test>();

  add(syntax: Syntax, sign: string, things: Things): Test {
    const test = this.#tests.get(syntax) ?? { syntax, sign, things, guards: false };
    test.things = union(test.things, things);
    this.#tests.set(syntax, test);
    return test;
  }

  /** The first test of a symbolic value. */
  findMistake(): Test | undefined {
    return [...this.#tests.values()].find(isMistake);
  }
}
