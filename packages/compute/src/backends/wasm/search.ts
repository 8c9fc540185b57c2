// A loop over neighbours has two phases: the sieve queues candidates, and the body runs for each, with the rows as
// lanes. Neither has a branch that depends on a distance, since the processor would guess it wrong.

import type { Candidates, Loop } from '../../graph/node.js';
import { searchesOf } from '../../graph/program.js';
import { PlanWord, QUEUE_BYTES } from '../../graph/search-format.js';
import { Entry } from '../../running/memory/block-table.js';
import { type Code, scalar } from './encoding.js';
import { entryWord, type Frame, slotWord } from './frame.js';
import { Sieve } from './sieve.js';

const { get, set, constant, advance, add } = scalar;

const ALL_AXES = 7;
/** A body of up to this many steps is written out several times. */
const MAX_SHORT_STEPS = 120;
/** The candidates in each turn of a short loop. Their steps fill the gaps in each other's chains. */
const SIDE_BY_SIDE = 3;

/** Runs a turn for each candidate that may be near a row of the group. */
export function forEachCandidate(
  frame: Frame,
  loop: Loop,
  search: Candidates,
  turn: (depth: number) => Code,
): Code {
  const sieve = new Sieve(frame, search);
  const { index, at } = frame.cursor(loop);
  const offset = frame.report.queues + searchesOf(frame.program).indexOf(loop) * QUEUE_BYTES;
  const queue = add(entryWord(Entry.REPORT), constant(offset));
  const turns = (count: number, depth: number): Code =>
    scalar.repeatWhile(
      scalar.below(get(at), sieve.queueEnd),
      Array.from({ length: count }, () => [set(index, scalar.load(get(at), 0)), turn(depth), advance(at, 4)]),
    );

  const { test, steps } = frame.program.loops.get(loop)!;
  const isShort =
    test.length + steps.length <= MAX_SHORT_STEPS && ![...test, ...steps].some((step) => step.loop);
  const short = (): Code => {
    const wraps = scalar.load(get(frame.columnsAt[search.plan]!), PlanWord.WRAPS * 4);
    // The last of the sorted candidates is padding, which is near nothing.
    const nowhere = scalar.sub(slotWord(search.axes[0]!.slot, 1), constant(1));
    // Each axis that wraps costs four more steps, and most groups have one at most.
    const usual = [0, ...search.axes.map((_, axis) => 1 << axis)];
    const version = (axes: number, ifs: number): Code =>
      frame.knowing(search.plan, axes, () => turns(SIDE_BY_SIDE, 4 + ifs));
    const versions = usual.reduceRight(
      (others: Code, axes, i) =>
        scalar.when(scalar.differs(wraps, constant(axes)), others, version(axes, i + 1)),
      version(ALL_AXES, usual.length),
    );
    const padding = Array.from({ length: SIDE_BY_SIDE - 1 }, (_, i) =>
      scalar.store(sieve.queueEnd, i * 4, nowhere),
    );
    return [padding, versions];
  };
  const batch = [sieve.fill(queue), set(at, queue), isShort ? short() : turns(1, 4)];
  return [sieve.begin(), scalar.repeatWhile(sieve.hasMore, batch)];
}
