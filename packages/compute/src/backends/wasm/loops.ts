import type { Loop, Node } from '../../graph/node.js';
import { SLOT_BYTES } from '../../running/uniforms/layout.js';
import { type Code, scalar } from './encoding.js';
import { type Frame, type Group, slotWord, UNIFORMS } from './frame.js';
import { forEachCandidate } from './search.js';
import { emitStep } from './step.js';
import * as vector from './vector.js';

const { get, set, constant, advance } = scalar;

/** Computes steps in order, each for all these groups. */
export function emitSteps(frame: Frame, steps: readonly Node[], groups: readonly Group[]): Code {
  return steps.map((step) =>
    step.loop ? emitLoop(frame, step.loop, groups) : groups.map((group) => emitStep(frame, step, group)),
  );
}

function emitLoop(frame: Frame, loop: Loop, groups: readonly Group[]): Code {
  const { locals } = frame;
  const { test, steps, carries } = frame.program.loops.get(loop)!;
  const { condition } = loop;
  // All new values go on the stack first, since one may be the old value of another.
  const carry = (from: 'first' | 'next'): Code =>
    groups.map(({ strand }) => [
      carries.map((carried) => locals.read(carried[from], strand)),
      carries
        .flatMap(({ carry }) => locals.vectors(carry, carry.type, strand))
        .reverse()
        .map((local) => set(local)),
    ]);
  const leaveIfOver = (depth: number): Code => {
    if (!condition) return [];
    const masks = groups.map(({ strand }) => locals.read(condition, strand));
    const either = masks.reduce((a, b) => vector.arithmetic('or', 'bool', [a, b]));
    return scalar.leaveIf(depth, scalar.isZero(vector.anyLane(either)));
  };
  const changes = condition?.scope === loop;
  const turn = (depth: number): Code => [
    emitSteps(frame, test, groups),
    changes ? leaveIfOver(depth) : [],
    emitSteps(frame, steps, groups),
    carry('next'),
  ];
  return [carry('first'), scalar.block([changes ? [] : leaveIfOver(0), repeat(frame, loop, turn)])];
}

/** Repeats a turn, which is told how many loops and ifs are put around it. */
function repeat(frame: Frame, loop: Loop, turn: (depth: number) => Code): Code {
  const { over } = loop;
  if (!over) return scalar.repeat(turn(1), constant(1));
  if (over.kind === 'candidates') return forEachCandidate(frame, loop, over, turn);
  const { index, at, left } = frame.cursor(loop);
  return [
    set(index, constant(0)),
    set(at, scalar.add(get(UNIFORMS), scalar.mul(slotWord(over.slot, 0), constant(SLOT_BYTES)))),
    set(left, slotWord(over.slot, 1)),
    scalar.repeatWhile(get(left), [
      turn(2),
      advance(index, 1),
      advance(at, over.stride * SLOT_BYTES),
      advance(left, -1),
    ]),
  ];
}
