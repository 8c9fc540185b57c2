import type { Flow } from './flow.js';
import { isMade, type Made, type Things, within } from './things.js';

/** What the text says of the values that a run may leave unused. */
export type Excuse = (label: string) => boolean;

/** The functions whose results the run labels with their own name. Minifiers rename them in the text. */
const MAKERS = ['vec3(…)', 'collect(…)'];

function matches({ kind, roots, step }: Made, label: string): boolean {
  if (kind === 'result') return MAKERS.includes(label);
  if (/(\w+)\(…?\)$/.exec(label)?.[1] !== step) return false;
  return roots.length === 0 || roots.some((root) => `${label}.`.startsWith(`${root}.`));
}

/** An excuse that fits few labels is spent before one that fits many. */
function vagueness({ roots }: Made): number {
  return roots.length || Number.MAX_SAFE_INTEGER;
}

/** Records the values that a body's text makes, and where they go. */
export class Ledger {
  readonly #flow: Flow;
  readonly #made: Made[] = [];

  constructor(flow: Flow) {
    this.#flow = flow;
  }

  make(kind: Made['kind'], step?: string, roots: readonly string[] = [], isCondition = false): Made {
    const { stretch, loops } = this.#flow;
    const made = { kind, roots, step, isCondition, stretch, repeats: loops > 0, parts: new Map(), reads: 0 };
    this.#made.push(made);
    return made;
  }

  /** A declaration keeps these, so the body may leave them unread. */
  hold(things: Things): void {
    for (const made of within(things).filter(isMade)) made.held = true;
  }

  /** An operation or a column takes one of these. */
  use(things: Things): void {
    for (const made of within(things).filter(isMade)) {
      made.reads++;
      made.computed = true;
      // Of two results, the one that a plain branch passes over could hide what its function dropped.
      made.owed ||= made.stretch === this.#flow.stretch && (things.length === 1 || made.kind === 'result');
    }
  }

  /** Code that the text does not show gets these. */
  expose(things: Things): void {
    for (const made of within(things).filter(isMade)) {
      made.reads++;
      made.owed = true;
    }
  }

  /**
   * Excuses a dropped value that a declaration keeps, or that only a plain branch uses. The run knows values by
   * their labels alone, so none is excused whose label fits one that the text throws away.
   */
  excuse(): Excuse {
    const lost = this.#made.filter(({ kind, reads, held }) => kind === 'value' && reads === 0 && !held);
    const spare = this.#made
      .filter(({ owed, reads, held }) => !owed && (reads > 0 || held))
      .sort((a, b) => vagueness(a) - vagueness(b));
    return (label) => {
      if (lost.some((made) => matches(made, label))) return false;
      const isAny = ({ kind, mentioned, reads }: Made): boolean =>
        kind === 'result' && !mentioned && reads === 0 && label.endsWith(')');
      const found = spare.find((made) => matches(made, label)) ?? spare.find(isAny);
      if (found && !(found.repeats && matches(found, label))) spare.splice(spare.indexOf(found), 1);
      return !!found;
    };
  }
}
