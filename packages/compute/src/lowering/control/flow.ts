import { kernelTooLarge } from '../../errors/definition.js';
import type { Loop, Node } from '../../graph/node.js';
import { MAX_NODES } from '../../graph/program.js';
import { ALWAYS, Masks, NEVER } from '../values/masks.js';
import { merge, mergeAll, restrict } from '../values/merge.js';
import { widen } from '../values/numbers.js';
import {
  type Bool,
  bool,
  choiceOf,
  FALSE,
  NOTHING,
  optionsOf,
  type Single,
  type Slot,
  type Value,
} from '../values/value.js';
import { Bounds } from './bounds.js';
import type { Notes } from './notes.js';

/** Loops are compiled several times over, so a kernel within the limit of operations can take far more steps. */
const MAX_WORK = 1_000_000;

/** Where a `break`, `continue` or `return` leads. */
export interface Target {
  readonly kind: 'break' | 'continue' | 'return';
  /** The labels that name it. `undefined` is among them if a jump without a label reaches it. */
  readonly labels: readonly (string | undefined)[];
  /** The rows that have jumped to it. */
  readonly taken: Slot;
}

/**
 * Where the compiling of a body stands. All rows run all of its code; the mask says for which of them this place
 * counts, and an assignment changes only those.
 */
export class Flow {
  readonly masks: Masks = new Masks();
  readonly bounds: Bounds = new Bounds(this.masks);
  /** The kernel, as messages name it. */
  readonly where: string;
  /** False for the padding between and after the rows. */
  readonly valid: Node;
  mask: Node = ALWAYS;
  /** The loops around this place, outermost first. */
  readonly loops: Loop[] = [];
  /** The places that can be jumped to from here, outermost first. */
  readonly targets: Target[] = [];
  /** The steps taken so far. It also tells the age of slots and objects. */
  work = 1;
  /** Whether the notes have changed in a way that outdates what was compiled before. */
  needsAnotherPass = false;
  readonly #kernel: string;
  readonly #journal: { slot: Slot; previous: Value }[] = [];

  constructor(kernel: string, valid: Node) {
    this.#kernel = kernel;
    this.where = `Kernel "${kernel}"`;
    this.valid = valid;
  }

  /** Counts work, and gives the new count. */
  spend(steps = 1): number {
    this.work += steps;
    if (this.work > MAX_WORK) throw kernelTooLarge(this.#kernel, MAX_NODES);
    return this.work;
  }

  /** A slot of the current rows. With notes, and if it is ever reassigned, it holds numbers in their widest type. */
  newSlot(value: Value, notes?: Notes): Slot {
    return { value: this.#widen(value, notes), born: this.spend(), rows: this.mask, notes };
  }

  /** A slot that every row has had from the start, whenever it is first needed. */
  rowSlot(value: Value): Slot {
    return { value, born: 0, rows: ALWAYS };
  }

  read(slot: Slot): Value {
    return this.current(slot.value);
  }

  /** A value as the current rows see it. */
  current(value: Value): Value {
    const seen = restrict(this.masks, value, this.mask);
    return seen.kind === 'number' ? this.bounds.narrow(seen, this.mask) : seen;
  }

  /** Assigns in the current rows, and gives the value as the slot holds it. */
  write(slot: Slot, value: Value): Value {
    const { notes } = slot;
    if (notes && !notes.isReassigned) {
      notes.isReassigned = true;
      this.needsAnotherPass ||= notes.hasMixedOrigins;
    }
    const widened = this.#widen(value, notes);
    const isEverywhere = this.masks.implies(slot.rows, this.mask);
    this.put(slot, isEverywhere ? widened : merge(this.masks, this.mask, widened, slot.value));
    return widened;
  }

  /** Assigns in all rows. */
  put(slot: Slot, value: Value): void {
    this.#journal.push({ slot, previous: slot.value });
    slot.value = value;
  }

  /** Adds rows to a slot that holds a mask. */
  include(slot: Slot, rows: Node): void {
    if (rows !== NEVER) this.put(slot, bool(this.masks.or((slot.value as Bool).node, rows)));
  }

  /** Marks the present state, for `undo` and `hasWritten`. */
  checkpoint(): number {
    return this.#journal.length;
  }

  /** Whether a slot older than `time` was assigned since a checkpoint. */
  hasWritten(checkpoint: number, time: number): boolean {
    return this.#journal.slice(checkpoint).some(({ slot }) => slot.born < time);
  }

  /** Undoes the assignments since a checkpoint to the slots older than `time`, and gives what they had left there. */
  undo(checkpoint: number, time: number): Map<Slot, Value> {
    const left = new Map<Slot, Value>();
    for (const { slot, previous } of this.#journal.splice(checkpoint).reverse()) {
      if (slot.born >= time) continue;
      if (!left.has(slot)) left.set(slot, slot.value);
      slot.value = previous;
    }
    return left;
  }

  /** Compiles each arm for the current rows that its mask picks, and merges what they give. */
  fork(arms: readonly { readonly when: Node; readonly run: () => Value }[]): Value {
    const entry = this.mask;
    const parts: { when: Node; value: Value }[] = [];
    const ends: Node[] = [];
    let hasJumped = false;
    for (const { when, run } of arms) {
      const start = this.masks.and(entry, when);
      if (start === NEVER) continue;
      this.mask = start;
      parts.push({ when, value: run() });
      ends.push(this.mask);
      hasJumped ||= this.mask !== start;
    }
    this.mask = hasJumped ? ends.reduce((a, b) => this.masks.or(a, b)) : entry;
    return mergeAll(this.masks, parts, NOTHING);
  }

  /** `condition ? yes() : no()`. */
  branch(condition: Node, yes: () => Value, no: () => Value): Value {
    return this.fork([
      { when: condition, run: yes },
      { when: this.masks.not(condition), run: no },
    ]);
  }

  /** Compiles something for each option of a value. */
  across(value: Value, run: (value: Single) => Value): Value {
    if (value.kind !== 'choice') return run(value);
    return this.fork(value.options.map(({ when, value }) => ({ when, run: () => run(value) })));
  }

  /** Compiles code that may jump to its own end. */
  withTarget(kind: Target['kind'], labels: Target['labels'], run: () => void): void {
    const taken = this.newSlot(FALSE);
    this.targets.push({ kind, labels, taken });
    run();
    this.targets.pop();
    this.mask = this.masks.or(this.mask, (taken.value as Bool).node);
  }

  /** Sends the current rows to the nearest such target. */
  jump(kind: Target['kind'], label?: string): void {
    const target = this.targets.findLast((other) => other.kind === kind && other.labels.includes(label))!;
    this.include(target.taken, this.mask);
    this.mask = NEVER;
  }

  #widen(value: Value, notes: Notes | undefined): Value {
    if (!notes) return value;
    if (value.kind === 'choice') {
      return choiceOf(
        optionsOf(value).map(({ when, value }) => ({ when, value: this.#widen(value, notes) as Single })),
      );
    }
    if (value.kind !== 'number') return value;
    const before = notes.origin ?? value.origin;
    notes.origin = before | value.origin;
    if (!notes.isReassigned) {
      notes.hasMixedOrigins ||= value.origin !== before;
      return value;
    }
    this.needsAnotherPass ||= notes.origin !== before;
    return widen(value, notes.origin);
  }
}
