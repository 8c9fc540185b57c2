import type { AnyNode } from 'acorn';
import { isTracked, mayBe, type Possibilities, union } from './possibilities.js';

/** An expression whose truth or identity JavaScript tests, with all that it may give. */
export interface Condition {
  readonly syntax: AnyNode;
  /** What tests it, such as `if` or `||`. */
  readonly testedBy: string;
  values: Possibilities;
  /** Whether the code that it guards uses it, as in `if (drag) vel.x = vel.x.mul(drag)`, or leaves early. */
  guardsItsUse: boolean;
}

const IDENTITY_TESTS = /^(?:[=!]==?|switch|is\w+)$/;

/**
 * What may be a plain value or absent can be tested for that. But a comparison in such a place, or an outside
 * result that the kernel computes with, is taken for a mistake unless the test guards its use.
 */
function isMistake({ testedBy, values, guardsItsUse }: Condition): boolean {
  if (mayBe(values, 'symbolic') && !mayBe(values, 'absent') && !mayBe(values, 'plain')) return true;
  if (guardsItsUse || IDENTITY_TESTS.test(testedBy)) return false;
  return values
    .filter(isTracked)
    .some((value) => (value.kind === 'symbolic' ? value.isCondition : value.isOperand));
}

/** The conditions in a body's text. Each is judged by all its turns and calls together. */
export class Conditions {
  readonly #bySyntax = new Map<AnyNode, Condition>();

  add(syntax: AnyNode, testedBy: string, values: Possibilities): Condition {
    const condition = this.#bySyntax.get(syntax) ?? { syntax, testedBy, values, guardsItsUse: false };
    condition.values = union(condition.values, values);
    this.#bySyntax.set(syntax, condition);
    return condition;
  }

  /** The first that tests a symbolic value. */
  findMistake(): Condition | undefined {
    return [...this.#bySyntax.values()].find(isMistake);
  }
}
