import { type Node, select } from '../../graph/node.js';
import { ALWAYS, type Masks, NEVER } from './masks.js';
import { chooseNumber, type Num, widen } from './numbers.js';
import { bool, categoryOf, choiceOf, type Option, optionsOf, type Single, type Value } from './value.js';

function restrictNumber(masks: Masks, num: Num, rows: Node): Num {
  let rest = num;
  while (rest.choice) {
    const { when, yes, no } = rest.choice;
    if (masks.implies(rows, when)) rest = yes;
    else if (masks.excludes(rows, when)) rest = no;
    else break;
  }
  return widen(rest, num.origin);
}

/** The value as some rows see it, without the choices that are settled for them. */
export function restrict(masks: Masks, value: Value, rows: Node): Value {
  if (rows === ALWAYS) return value;
  if (value.kind === 'number') return restrictNumber(masks, value, rows);
  if (value.kind !== 'choice') return value;
  const possible = value.options.filter(({ when }) => !masks.excludes(rows, when));
  return choiceOf(
    possible.map(({ when, value }) => ({ when, value: restrict(masks, value, rows) as Single })),
  );
}

function mergeAlike(masks: Masks, when: Node, yes: Single, no: Single): Single {
  if (yes === no) return yes;
  if (yes.kind === 'number' && no.kind === 'number') {
    return chooseNumber(when, yes, restrictNumber(masks, no, masks.not(when)));
  }
  if (yes.kind === 'boolean' && no.kind === 'boolean') return bool(masks.choose(when, yes.node, no.node));
  if (yes.kind !== 'handle' || no.kind !== 'handle' || yes.index === no.index) return yes;
  return { ...yes, index: select(when, yes.index, no.index) };
}

/** `yes` where a mask holds, else `no`. */
export function merge(masks: Masks, when: Node, yes: Value, no: Value): Value {
  if (when === ALWAYS || when === NEVER) return when === ALWAYS ? yes : no;
  if (yes.kind !== 'choice' && no.kind !== 'choice' && categoryOf(yes) === categoryOf(no)) {
    return mergeAlike(masks, when, yes, no);
  }
  const [first, second] = [optionsOf(yes), optionsOf(no)];
  if (first.length === 0 || second.length === 0) return first.length === 0 ? no : yes;
  const others = new Map(second.map((option) => [categoryOf(option.value), option]));
  const options = first.map((option): Option => {
    const other = others.get(categoryOf(option.value));
    others.delete(categoryOf(option.value));
    if (!other) return { when: masks.and(when, option.when), value: option.value };
    return {
      when: masks.choose(when, option.when, other.when),
      value: mergeAlike(masks, when, option.value, other.value),
    };
  });
  for (const other of others.values())
    options.push({ ...other, when: masks.and(masks.not(when), other.when) });
  return choiceOf(options.filter((option) => option.when !== NEVER));
}

/** One value from a value for each option. */
export function mergeAll(masks: Masks, parts: readonly { when: Node; value: Value }[], none: Value): Value {
  const last = parts.at(-1)?.value ?? none;
  return parts.slice(0, -1).reduceRight((rest, { when, value }) => merge(masks, when, value, rest), last);
}
