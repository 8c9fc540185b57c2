import type { AnyNode } from 'acorn';
import type { Condition } from './conditions.js';
import { isTracked, PLAIN, type Possibilities, union } from './possibilities.js';
import type { Reader } from './reader.js';

function countUses({ values }: Condition): number {
  return values.filter(isTracked).reduce((sum, { uses }) => sum + uses, 0);
}

/** Reads a test and then the code that it guards, and notes for each of its conditions whether that code uses it. */
export function readGuarded<T>(
  reader: Reader,
  test: AnyNode,
  testedBy: string,
  guarded: (tested: Possibilities) => T,
): T {
  const { flow, conditions } = reader;
  const found: [condition: Condition, usesBefore: number][] = [];

  function readTest(syntax: AnyNode, by: string): Possibilities {
    if (syntax.type === 'UnaryExpression' && syntax.operator === '!') {
      readTest(syntax.argument, '!');
      return PLAIN;
    }
    if (syntax.type === 'SequenceExpression') {
      for (const earlier of syntax.expressions.slice(0, -1)) reader.read(earlier);
      return readTest(syntax.expressions.at(-1)!, by);
    }
    if (syntax.type === 'LogicalExpression' && syntax.operator !== '??') {
      const left = readTest(syntax.left, syntax.operator);
      const right = flow.optionally(() => readTest(syntax.right, by));
      return union(left, right);
    }
    const values = reader.read(syntax);
    const condition = conditions.add(syntax, by, values);
    found.push([condition, countUses(condition)]);
    return values;
  }

  const tested = readTest(test, testedBy);
  const { jumps } = flow;
  const result = guarded(tested);
  for (const [condition, usesBefore] of found) {
    const isUsed = countUses(condition) > usesBefore;
    condition.guardsItsUse ||= isUsed || flow.jumps > jumps;
    if (!isUsed) for (const value of condition.values.filter(isTracked)) value.mustBeUsed = true;
  }
  return result;
}
