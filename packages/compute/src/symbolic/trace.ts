import { escapedValue, kernelTooLarge, unusedValue } from '../errors/definition.js';
import type { Loop } from '../graph/node.js';
import { MAX_NODES } from '../graph/program.js';

/** More than any kernel within the limit makes. It ends a `while` on a symbolic value, which is always true. */
const MAX_VALUES = MAX_NODES * 5;

/** Something that a kernel's body made. */
export interface Traced {
  readonly trace: Trace | undefined;
  /** How messages name it. */
  readonly label: string;
  used: boolean;
}

/**
 * The one run of a kernel's body. JavaScript has no hook for testing an object's truth, but a value
 * that was only tested is never used, so the trace watches for that.
 */
export class Trace {
  /** The kernel, as messages name it. */
  readonly where: string;
  /** The `reduce` callbacks now running, outermost first. */
  readonly loops: Loop[] = [];
  readonly #kernel: string;
  readonly #watched: Traced[] = [];
  #open = true;

  constructor(kernel: string) {
    this.#kernel = kernel;
    this.where = `Kernel "${kernel}"`;
  }

  /** Makes it an error if the body ends without using this. */
  watch<T extends Traced>(made: T): T {
    if (this.#watched.push(made) > MAX_VALUES) throw kernelTooLarge(this.#kernel, MAX_NODES);
    return made;
  }

  /** Refuses a use after the body returned. */
  assertOpen(label: string): void {
    if (!this.#open) throw escapedValue(this.where, label);
  }

  /** Ends the trace, and refuses a body that dropped a value unless its text allows that. */
  close(mayBeUnused: (label: string) => boolean): void {
    this.#open = false;
    const culprit = this.#watched.splice(0).find(({ used, label }) => !used && !mayBeUnused(label));
    if (culprit) throw unusedValue(this.where, culprit.label);
  }
}

/** Names the kernel for a message. Constants belong to none. */
export function whereOf(trace: Trace | undefined): string {
  return trace?.where ?? 'A kernel expression';
}
