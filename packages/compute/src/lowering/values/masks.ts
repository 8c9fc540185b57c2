import { apply, literal, type Node, select } from '../../graph/node.js';

/** The mask of all rows. */
export const ALWAYS: Node = /* @__PURE__ */ literal('bool', -1);
/** The mask of no row. */
export const NEVER: Node = /* @__PURE__ */ literal('bool', 0);

/** A condition as a binary decision diagram, in which equal conditions are one object. */
interface Decision {
  readonly id: number;
  /** The comparison that it tests first. Later ones have higher numbers, and the two ends have 0. */
  readonly test: number;
  readonly yes?: Decision;
  readonly no?: Decision;
  readonly conjunctions: Map<Decision, Decision>;
  opposite?: Decision;
  /** A node that computes it. */
  node?: Node;
}

/** A diagram can grow exponentially. One that takes more steps than this counts as a comparison of its own. */
const MAX_STEPS = 256;

/** With a negated operand it is one instruction, where negating first takes three. */
function both(a: Node, b: Node): Node {
  if (b.op === 'not') return select(b, a, NEVER);
  return a.op === 'not' ? select(a, b, NEVER) : apply('and', a, b);
}

/**
 * Combines masks, and sees when two are equal or one implies another. So the mask after an `if` is the one before
 * it, and a value that was tested for `undefined` is not tested again.
 */
export class Masks {
  readonly #always: Decision = { id: 0, test: 0, conjunctions: new Map(), node: ALWAYS };
  readonly #never: Decision = { id: 1, test: 0, conjunctions: new Map(), node: NEVER };
  readonly #decisions = new Map<Node, Decision>([
    [ALWAYS, this.#always],
    [NEVER, this.#never],
  ]);
  readonly #made = new Map<string, Decision>();
  #tests = 0;
  #stepsLeft = 0;

  constructor() {
    this.#always.opposite = this.#never;
    this.#never.opposite = this.#always;
  }

  and(a: Node, b: Node): Node {
    if (a === ALWAYS || b === ALWAYS) return a === ALWAYS ? b : a;
    return this.#nodeFor(this.#tryBoth(this.#of(a), this.#of(b)), () => both(a, b));
  }

  or(a: Node, b: Node): Node {
    if (a === NEVER || b === NEVER) return a === NEVER ? b : a;
    const neither = this.#tryBoth(this.#opposite(this.#of(a)), this.#opposite(this.#of(b)));
    return this.#nodeFor(neither && this.#opposite(neither), () => apply('or', a, b));
  }

  not(a: Node): Node {
    return this.#nodeFor(this.#opposite(this.#of(a)), () => apply('not', a));
  }

  /** `yes` where a condition holds, else `no`. */
  choose(condition: Node, yes: Node, no: Node): Node {
    if (yes === no) return yes;
    if (this.implies(no, yes)) return this.or(this.and(condition, yes), no);
    if (this.implies(condition, yes)) return this.or(condition, no);
    return this.or(this.and(condition, yes), this.and(this.not(condition), no));
  }

  /** Whether `b` is known to hold wherever `a` does. */
  implies(a: Node, b: Node): boolean {
    if (a === b || b === ALWAYS) return true;
    return this.#tryBoth(this.#of(a), this.#opposite(this.#of(b))) === this.#never;
  }

  /** Whether no row is known to be in both. */
  excludes(a: Node, b: Node): boolean {
    return this.#tryBoth(this.#of(a), this.#of(b)) === this.#never;
  }

  #of(node: Node): Decision {
    let decision = this.#decisions.get(node);
    if (!decision) {
      decision = this.#decide(++this.#tests, this.#always, this.#never);
      decision.node = node;
      this.#decisions.set(node, decision);
    }
    return decision;
  }

  #nodeFor(decision: Decision | undefined, make: () => Node): Node {
    if (!decision) return make();
    // A node that was made in a loop has no value after it.
    if (!decision.node || decision.node.scope?.open === false) {
      decision.node = make();
      this.#decisions.set(decision.node, decision);
    }
    return decision.node;
  }

  #decide(test: number, yes: Decision, no: Decision): Decision {
    if (yes === no) return yes;
    const key = `${test} ${yes.id} ${no.id}`;
    let decision = this.#made.get(key);
    if (!decision) {
      decision = { id: this.#made.size + 2, test, yes, no, conjunctions: new Map() };
      this.#made.set(key, decision);
    }
    return decision;
  }

  #opposite(decision: Decision): Decision {
    if (!decision.opposite) {
      const { test, yes, no } = decision;
      decision.opposite = this.#decide(test, this.#opposite(yes!), this.#opposite(no!));
      decision.opposite.opposite = decision;
    }
    return decision.opposite;
  }

  #tryBoth(a: Decision, b: Decision): Decision | undefined {
    this.#stepsLeft = MAX_STEPS;
    return this.#both(a, b);
  }

  #both(a: Decision, b: Decision): Decision | undefined {
    if (a === b || b === this.#always || a === this.#never) return a;
    if (a === this.#always || b === this.#never) return b;
    const known = a.conjunctions.get(b);
    if (known || this.#stepsLeft-- <= 0) return known;
    const test = Math.max(a.test, b.test);
    const yes = this.#both(a.test === test ? a.yes! : a, b.test === test ? b.yes! : b);
    const no = yes && this.#both(a.test === test ? a.no! : a, b.test === test ? b.no! : b);
    if (!yes || !no) return undefined;
    const both = this.#decide(test, yes, no);
    a.conjunctions.set(b, both);
    return both;
  }
}
