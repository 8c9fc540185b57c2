// A loop carries only lanes. A shape says which lanes stand for a value, in the first turn and in every later one.

import { unsupportedCode } from '../../errors/row-kernels.js';
import { literal, type Node } from '../../graph/node.js';
import { ALWAYS, NEVER } from '../values/masks.js';
import { mergeAll } from '../values/merge.js';
import {
  constant,
  fitsF32,
  float,
  INT32,
  integer,
  isUntyped,
  isWithin,
  lanesOf,
  type Num,
  Origin,
  type Range,
  span,
  UINT32,
  widen,
  widest,
} from '../values/numbers.js';
import {
  bool,
  categoryOf,
  choiceOf,
  type Facade,
  handle,
  type LocalObject,
  NOTHING,
  optionsOf,
  type Single,
  type Value,
} from '../values/value.js';
import type { Flow } from './flow.js';

/** Objects within objects that a loop may carry. It also ends a chain that grows in every turn. */
const MAX_DEPTH = 6;

interface NumberPart {
  readonly kind: 'number';
  origin: number;
  /** Undefined unless it is always whole, and within 32 bits. */
  range: Range | undefined;
  fitsF32: boolean;
  mayBeMinusZero: boolean;
}

/** Objects that are made in the loop. They have no identity in the next turn, so their properties are carried. */
interface ObjectPart {
  readonly kind: 'object';
  readonly isArray: boolean;
  readonly properties: ReadonlyMap<string, Shape>;
  isCopy: boolean;
}

type Part =
  | NumberPart
  | ObjectPart
  | { readonly kind: 'boolean' }
  | { readonly kind: 'handle'; readonly facade: Facade }
  | { readonly kind: 'fixed'; readonly value: Single };

/** One try at compiling a loop's turn. */
export interface Trial {
  readonly flow: Flow;
  /** When the loop began. */
  readonly began: number;
  /** Whether a shape had to grow, so that the turn must be compiled again. */
  hasGrown: boolean;
  /** The places in which each object of this turn was found. */
  readonly holders: Map<LocalObject, { readonly part: ObjectPart; readonly rows: Node }[]>;
}

const NATURAL: Range = { min: 0, max: 2 ** 31 - 1 };

/** Ranges grow in few steps, since each takes another trial. */
function coarse({ min, max }: Range): Range | undefined {
  return [NATURAL, INT32, UINT32].find((range) => isWithin({ min, max }, range));
}

/** What a slot may hold at the start of a turn. */
export class Shape {
  readonly #parts = new Map<unknown, Part>();
  readonly #depth: number;
  readonly #began: number;

  constructor(began: number, depth = 0) {
    this.#began = began;
    this.#depth = depth;
  }

  /** Grows to fit a value of some rows. */
  admit(trial: Trial, value: Value, rows: Node = ALWAYS): void {
    for (const option of optionsOf(value)) {
      const key = this.#keyOf(option.value);
      let part = this.#parts.get(key);
      if (!part) {
        part = this.#newPart(trial.flow, option.value);
        this.#parts.set(key, part);
        trial.hasGrown = true;
      }
      if (part.kind === 'number') admitNumber(trial, part, option.value as Num);
      if (part.kind === 'object') {
        admitObject(trial, part, option.value as LocalObject, trial.flow.masks.and(rows, option.when));
      }
    }
  }

  /** The lanes of a value that fits. */
  lanesOf(flow: Flow, value: Value): Node[] {
    const options = optionsOf(value);
    return [...this.#parts].flatMap(([key, part]) => {
      const own = options.filter((option) => this.#keyOf(option.value) === key);
      const when = own.reduce((rows, option) => flow.masks.or(rows, option.when), NEVER);
      return [...(this.#parts.size > 1 ? [when] : []), ...lanesOfPart(flow, part, own)];
    });
  }

  /** The value that some lanes stand for. It takes them from the front. */
  valueOf(flow: Flow, lanes: Node[]): Value {
    const options = Array.from(this.#parts.values(), (part) => ({
      when: this.#parts.size > 1 ? lanes.shift()! : ALWAYS,
      value: valueOfPart(flow, part, lanes),
    }));
    return choiceOf(options);
  }

  #isNew(value: Single): boolean {
    return 'born' in value && value.born >= this.#began;
  }

  #keyOf(value: Single): unknown {
    if (value.kind !== 'object' || !this.#isNew(value)) return categoryOf(value);
    return JSON.stringify([value.isArray, ...value.properties.keys()]);
  }

  #newPart(flow: Flow, value: Single): Part {
    if (value.kind === 'boolean') return { kind: 'boolean' };
    if (value.kind === 'handle') return { kind: 'handle', facade: value.facade };
    if (value.kind === 'number') {
      return {
        kind: 'number',
        origin: 0,
        range: NATURAL,
        fitsF32: true,
        mayBeMinusZero: false,
      };
    }
    if (!this.#isNew(value)) return { kind: 'fixed', value };
    if (value.kind !== 'object') {
      const help = 'Define the function before the loop, or keep a number that says which one to call.';
      throw unsupportedCode(flow.where, 'a function after the turn of the loop that made it', help);
    }
    if (this.#depth === MAX_DEPTH || this.#parts.size > 16) {
      const help =
        'Objects are expanded when the kernel is defined. Keep only numbers, or objects of a fixed size.';
      throw unsupportedCode(flow.where, 'an object that grows with each turn of a loop', help);
    }
    const shapes = Array.from(
      value.properties.keys(),
      (key) => [key, new Shape(this.#began, this.#depth + 1)] as const,
    );
    return { kind: 'object', isArray: value.isArray, properties: new Map(shapes), isCopy: false };
  }
}

function admitNumber(trial: Trial, part: NumberPart, given: Num): void {
  const origin = part.origin | given.origin;
  const num = widen(given, origin);
  const staysWhole = part.range && num.whole && widest(origin) !== Origin.F32;
  const grown: NumberPart = {
    kind: 'number',
    origin,
    range: staysWhole ? coarse(span(part.range!, num.whole!)) : undefined,
    // A constant fits, since it is rounded when it meets an f32.
    fitsF32: part.fitsF32 && (fitsF32(num) || isUntyped(given.origin)),
    mayBeMinusZero: part.mayBeMinusZero || num.mayBeMinusZero,
  };
  const keys = ['origin', 'range', 'fitsF32', 'mayBeMinusZero'] as const;
  trial.hasGrown ||= keys.some((key) => part[key] !== grown[key]);
  Object.assign(part, grown);
}

function admitObject(trial: Trial, part: ObjectPart, object: LocalObject, rows: Node): void {
  const holders = trial.holders.get(object) ?? [];
  const others = holders.filter((holder) => !trial.flow.masks.excludes(holder.rows, rows));
  trial.holders.set(object, [...holders, { part, rows }]);
  if (object.isCopy || others.length > 0) {
    for (const copied of [part, ...others.map((holder) => holder.part)]) {
      trial.hasGrown ||= !copied.isCopy;
      copied.isCopy = true;
    }
  }
  for (const [key, shape] of part.properties) shape.admit(trial, object.properties.get(key)!.value, rows);
}

function floatLanes(part: NumberPart): 'f32' | 'f64' {
  return widest(part.origin) === Origin.F32 && part.fitsF32 ? 'f32' : 'f64';
}

function lanesOfPart(flow: Flow, part: Part, options: readonly { when: Node; value: Single }[]): Node[] {
  const value = options[0]?.value;
  if (part.kind === 'fixed') return [];
  if (part.kind === 'boolean') return [value?.kind === 'boolean' ? value.node : NEVER];
  if (part.kind === 'handle') return [value?.kind === 'handle' ? value.index : literal('i32', 0)];
  if (part.kind === 'number') {
    const num = widen(value?.kind === 'number' ? value : constant(0), part.origin);
    const exact = !part.range || part.mayBeMinusZero ? [lanesOf(num, floatLanes(part))] : [];
    return part.range ? [num.whole!.low, ...exact] : exact;
  }
  return [...part.properties].flatMap(([key, shape]) => {
    const parts = options.map(({ when, value }) => ({
      when,
      value: (value as LocalObject).properties.get(key)!.value,
    }));
    return shape.lanesOf(flow, mergeAll(flow.masks, parts, NOTHING));
  });
}

function valueOfPart(flow: Flow, part: Part, lanes: Node[]): Single {
  if (part.kind === 'fixed') return part.value;
  if (part.kind === 'boolean') return bool(lanes.shift()!);
  if (part.kind === 'handle') return handle(part.facade, lanes.shift()!);
  if (part.kind === 'number') {
    if (!part.range) return float(part.origin, lanes.shift()!, part.mayBeMinusZero);
    const low = lanes.shift()!;
    const step = low.op === 'carry' ? { min: 0, max: 0, base: low } : undefined;
    return integer(part.origin, { ...part.range, low, step }, part.mayBeMinusZero, () => lanes.shift()!);
  }
  const slots = Array.from(part.properties, ([key, shape]) => {
    // Rows that have left the loop still hold this object, so every write to it is masked.
    return [key, { value: shape.valueOf(flow, lanes), born: flow.spend(), rows: ALWAYS }] as const;
  });
  return {
    kind: 'object',
    isArray: part.isArray,
    properties: new Map(slots),
    born: flow.spend(),
    isCopy: part.isCopy,
  };
}
