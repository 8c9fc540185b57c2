import { type Carry, closeLoop, type Loop, type Node, turnNode } from '../../graph/node.js';
import { ALWAYS, NEVER } from '../values/masks.js';
import { restrict } from '../values/merge.js';
import { integer } from '../values/numbers.js';
import { type Bool, bool, type Slot, type Value } from '../values/value.js';
import type { Flow } from './flow.js';
import { Shape, type Trial } from './shape.js';

/** A loop whose number of turns is known only when it runs. */
export interface Repetition {
  readonly over?: Loop['over'];
  /** The most turns that it can take. */
  readonly maxTurns?: number;
  /** Gives the rows that take this turn. The others leave the loop, or skip the turn if it goes over something. */
  readonly test?: (loop: Loop) => Node;
  /** Compiles the rest of the turn. The rows that are not in the mask afterwards leave the loop. */
  readonly body: (loop: Loop) => void;
}

/** A counter that gains a bounded step in each of a bounded number of turns stays within its lanes. */
function limitByTurns(first: Value, head: Value, next: Value, maxTurns: number): Value {
  if (first.kind !== 'number' || head.kind !== 'number' || next.kind !== 'number') return next;
  const step = next.whole?.step;
  if (!first.whole || !step || step.base !== head.whole?.low) return next;
  const min = Math.max(next.whole!.min, first.whole.min + Math.min(step.min, 0) * maxTurns);
  const max = Math.min(next.whole!.max, first.whole.max + Math.max(step.max, 0) * maxTurns);
  const whole = { ...next.whole!, min, max };
  return { ...integer(next.origin, whole, next.mayBeMinusZero, () => next.node), choice: next.choice };
}

/** Compiles a turn until it is known which slots the loop must carry, and in what shapes. */
class LoopBuilder {
  readonly #flow: Flow;
  readonly #repetition: Repetition;
  readonly #entry: Node;
  readonly #began: number;
  readonly #shapes = new Map<Slot, Shape>();
  /** Whether rows leave it at different turns. */
  #losesRows: boolean;

  constructor(flow: Flow, repetition: Repetition) {
    this.#flow = flow;
    this.#repetition = repetition;
    this.#entry = flow.mask;
    this.#began = flow.spend();
    this.#losesRows = !repetition.over;
  }

  /** True if the shapes held, and the loop is built. */
  attempt(): boolean {
    const flow = this.#flow;
    const loop: Loop = { over: this.#repetition.over, depth: flow.loops.length + 1, carries: [], open: true };
    const checkpoint = flow.checkpoint();
    const carry = (first: Node): Carry => {
      const made = turnNode('carry', first.type, loop);
      loop.carries.push({ carry: made, first, next: made });
      return loop.carries.at(-1)!;
    };
    const firsts = Array.from(this.#shapes, ([slot, shape]) => ({
      slot,
      shape,
      lanes: shape.lanesOf(flow, slot.value),
    }));
    const carried = firsts.map(({ slot, shape, lanes }) => {
      const carries = lanes.map(carry);
      const head = shape.valueOf(
        flow,
        carries.map((each) => each.carry),
      );
      flow.put(slot, head);
      return { slot, shape, carries, head };
    });
    const running = this.#losesRows ? carry(flow.valid) : undefined;

    flow.loops.push(loop);
    const stillRunning = this.#turn(loop, running?.carry ?? ALWAYS);
    flow.loops.pop();
    flow.mask = this.#entry;

    const nexts = flow.undo(checkpoint, this.#began);
    for (const { slot, head } of carried) {
      nexts.set(slot, limitByTurns(slot.value, head, nexts.get(slot)!, this.#repetition.maxTurns ?? 2 ** 53));
    }
    const isSettled = this.#fitShapes(nexts) && (this.#losesRows || stillRunning === ALWAYS);
    this.#losesRows ||= stillRunning !== ALWAYS;
    if (!isSettled) {
      loop.open = false;
      return false;
    }

    if (running) running.next = stillRunning;
    const staying = flow.masks.and(this.#entry, stillRunning);
    for (const { slot, shape, carries } of carried) {
      const next = nexts.get(slot)!;
      const lanes = shape.lanesOf(flow, next);
      const cheaper = next.kind === 'number' ? shape.lanesOf(flow, this.#whileRunning(next, staying)) : lanes;
      for (const [i, each] of carries.entries())
        Object.assign(each, { next: lanes[i], nextWhileRunning: cheaper[i] });
    }
    this.#leave(closeLoop(loop, flow.loops.at(-1)));
    return true;
  }

  #whileRunning(next: Value, staying: Node): Value {
    return staying === NEVER ? next : restrict(this.#flow.masks, next, staying);
  }

  /** Compiles a turn, and gives the rows that go on to the next. */
  #turn(loop: Loop, running: Node): Node {
    const flow = this.#flow;
    const { masks } = flow;
    const { over, test, body } = this.#repetition;
    const head = masks.and(this.#entry, running);
    flow.mask = head;
    const checkpoint = flow.checkpoint();
    const taking = test ? masks.and(head, test(loop)) : head;
    // What a test assigns counts for the rows that fail it too, so that turn must run to its end.
    const condition = over || flow.hasWritten(checkpoint, this.#began) ? head : taking;
    loop.condition = over && condition === ALWAYS ? undefined : condition;
    flow.mask = taking;
    if (taking !== NEVER) body(loop);
    if (!over) return flow.mask;
    return masks.implies(taking, flow.mask)
      ? running
      : masks.and(running, masks.or(flow.mask, masks.not(taking)));
  }

  /** Makes the shapes fit what a turn began with and what it left. True if they did already. */
  #fitShapes(nexts: ReadonlyMap<Slot, Value>): boolean {
    const trial: Trial = { flow: this.#flow, began: this.#began, hasGrown: false, holders: new Map() };
    for (const [slot, next] of nexts) {
      if (!this.#shapes.has(slot)) {
        if (next === slot.value) continue;
        this.#shapes.set(slot, new Shape(this.#began));
        trial.hasGrown = true;
      }
      for (const value of [slot.value, next]) this.#shapes.get(slot)!.admit(trial, value);
    }
    return !trial.hasGrown;
  }

  /** Gives the slots their values after the loop, and takes out the rows that jumped past its end. */
  #leave(results: Node[]): void {
    const flow = this.#flow;
    const { masks } = flow;
    for (const [slot, shape] of this.#shapes) {
      const result = shape.valueOf(flow, results);
      if (!flow.targets.some(({ taken }) => taken === slot)) {
        flow.put(slot, result);
        continue;
      }
      const jumped = masks.and(this.#entry, (result as Bool).node);
      flow.put(slot, bool(masks.or((slot.value as Bool).node, jumped)));
      flow.mask = masks.and(flow.mask, masks.not(jumped));
    }
  }
}

/** Compiles a loop for the current rows. */
export function repeat(flow: Flow, repetition: Repetition): void {
  if (flow.mask === NEVER) return;
  const builder = new LoopBuilder(flow, repetition);
  while (!builder.attempt());
}
