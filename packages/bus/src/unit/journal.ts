// Records the events and undo functions of a unit of work, so that a failed call can take its own back.
import type { CallFrame } from '../call/call-frame.js';
import type { DelayChange } from '../events/delay.js';
import type { RaisedEvent } from '../events/raise.js';
import type { Gate } from '../stops/gate.js';

interface Entry {
  readonly frame: CallFrame;
  readonly event?: RaisedEvent;
  readonly delay?: DelayChange;
  readonly undo?: () => unknown;
}

/** What a unit of work did outside the database, in order: the events that it raised, and the changes that it can undo. */
export class Journal {
  /** An entry that was undone leaves a gap, so that each frame's `journalStart` stays valid. */
  readonly #entries: (Entry | undefined)[] = [];

  get length(): number {
    return this.#entries.length;
  }

  addEvent(frame: CallFrame, event: RaisedEvent): void {
    this.#entries.push({ frame, event });
  }

  addDelay(frame: CallFrame, delay: DelayChange): void {
    this.#entries.push({ frame, delay });
  }

  addUndo(frame: CallFrame, undo: () => unknown): void {
    this.#entries.push({ frame, undo });
  }

  /** The events that were not undone. */
  events(): RaisedEvent[] {
    const events = [];
    for (const entry of this.#entries) if (entry?.event) events.push(entry.event);
    return events;
  }

  /** The delays and cancellations that were not undone. */
  delays(): DelayChange[] {
    const delays = [];
    for (const entry of this.#entries) if (entry?.delay) delays.push(entry.delay);
    return delays;
  }

  /** Drops the events of a frame and of those nested in it, and runs their undo functions, last first. */
  undo(failed: CallFrame): void {
    for (let index = this.length - 1; index >= failed.bookkeeping.journalStart; index--) {
      const entry = this.#entries[index];
      if (!entry?.frame.isWithin(failed)) continue;
      this.#entries[index] = undefined;
      if (entry.undo) runUndo(entry.frame, entry.undo, entry.frame.route.gate);
    }
  }
}

/** Runs an undo function once no call is in the stop, if there is one. Reports its failure. */
export function runUndo({ runtime }: CallFrame, undo: () => unknown, gate: Gate | undefined): void {
  if (gate) gate.lock.between(() => runtime.callOrReport(undo));
  else runtime.callOrReport(undo);
}
