import type { Flow } from './flow.js';
import { isTracked, type Possibilities, type Tracked, withContents } from './possibilities.js';

/** The functions whose results the run labels with their own name. Minifiers rename them in the text. */
const LABELLED_FUNCTIONS = ['vec3(…)', 'collect(…)'];

/** Whether the run could have given this label, such as `pos.x.add(…)`, to a value of the text. */
function fitsLabel({ kind, roots, lastMethod }: Tracked, label: string): boolean {
  if (kind === 'outsideResult') return LABELLED_FUNCTIONS.includes(label);
  if (/(\w+)\(…?\)$/.exec(label)?.[1] !== lastMethod) return false;
  return roots.length === 0 || roots.some((root) => `${label}.`.startsWith(`${root}.`));
}

/** Orders values so that one which fits few labels is matched before one which fits many. */
function vagueness({ roots }: Tracked): number {
  return roots.length || Number.MAX_SAFE_INTEGER;
}

/** Nothing shows what such a result is, so it could be the value of any call. */
function isIgnoredResult({ kind, isMentioned, uses }: Tracked): boolean {
  return kind === 'outsideResult' && !isMentioned && uses === 0;
}

function trackedIn(values: Possibilities): Tracked[] {
  return withContents(values).filter(isTracked);
}

/** Records the values that a body's text makes, and where they go. */
export class Usage {
  readonly #flow: Flow;
  readonly #all: Tracked[] = [];

  constructor(flow: Flow) {
    this.#flow = flow;
  }

  /** Records a value that the text makes at the place being read. */
  track(kind: Tracked['kind'], lastMethod?: string, roots: string[] = [], isCondition = false): Tracked {
    const { branch, loopDepth } = this.#flow;
    const isInLoop = loopDepth > 0;
    const value = { kind, roots, lastMethod, isCondition, branch, isInLoop, properties: new Map(), uses: 0 };
    this.#all.push(value);
    return value;
  }

  /** A declaration keeps these, so the body may leave them unread. */
  keep(values: Possibilities): void {
    for (const value of trackedIn(values)) value.isKept = true;
  }

  /** An operation or a column takes one of these. */
  use(values: Possibilities): void {
    for (const value of trackedIn(values)) {
      value.uses++;
      value.isOperand = true;
      // Of two outside results, the one that a plain branch passes over could hide what its function dropped.
      const isCertain = values.length === 1 || value.kind === 'outsideResult';
      value.mustBeUsed ||= isCertain && value.branch === this.#flow.branch;
    }
  }

  /** Code that the text does not show gets these. */
  passOutside(values: Possibilities): void {
    for (const value of trackedIn(values)) {
      value.uses++;
      value.mustBeUsed = true;
    }
  }

  /**
   * Gives a function to ask, once for each value that the run left unused, whether the text allows that: a
   * declaration keeps it, or only a plain branch uses it. The run knows values by their labels alone, so none is
   * allowed whose label fits one that the text throws away.
   */
  allowUnused(): (label: string) => boolean {
    const dropped = this.#all.filter(
      ({ kind, uses, isKept }) => kind === 'symbolic' && uses === 0 && !isKept,
    );
    const optional = this.#all
      .filter(({ mustBeUsed, uses, isKept }) => !mustBeUsed && (uses > 0 || isKept))
      .sort((a, b) => vagueness(a) - vagueness(b));
    return (label) => {
      if (dropped.some((value) => fitsLabel(value, label))) return false;
      const fitting = optional.find((value) => fitsLabel(value, label));
      // A value in a loop stands for any number of the run's values; any other stands for one.
      if (fitting?.isInLoop) return true;
      const found = fitting ?? (label.endsWith(')') ? optional.find(isIgnoredResult) : undefined);
      if (found) optional.splice(optional.indexOf(found), 1);
      return !!found;
    };
  }
}
