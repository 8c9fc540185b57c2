import type { Instances } from '../dependencies/instances.js';
import type { Cascade, Raised } from '../events/raise.js';
import type { Gate } from '../stops/gate.js';
import type { Frame } from './frame.js';

/** Something that a frame did outside the database: an event that it raised, or a change that it can undo. */
interface Entry {
  readonly frame: Frame;
  readonly raised?: Raised;
  readonly undo?: () => unknown;
}

/** What all frames of one top-level call or subscriber share. */
export class Unit {
  readonly root: Frame;
  /** In the order in which they happened. An entry that was undone leaves a gap, so that marks stay valid. */
  readonly journal: (Entry | undefined)[] = [];
  /** How many frames are yet to be cleaned up. */
  frames = 0;
  /** How many nested calls the trace holds. */
  traced = 0;
  trace: 'off' | 'calls' | 'values';
  instances: Instances | undefined;
  idempotencyKey: string | undefined;
  givenCorrelationId: string | undefined;
  causationId: string | undefined;
  /** The trace context that the root's span continues. */
  spanParent: Readonly<Record<string, string>> | undefined;
  /** The event that a subscriber's unit handles. */
  heard: Raised | undefined;
  cascade: Cascade | undefined;
  /** Tells a delivery that its subscriber has committed, before the clean-up and the events. */
  onCommit: (() => void) | undefined;

  constructor(root: Frame) {
    this.root = root;
    this.trace = root.runtime.settings.trace;
  }

  get correlationId(): string {
    return this.givenCorrelationId ?? this.root.id;
  }

  /** The events that were not undone. */
  raised(): Raised[] {
    return this.journal.flatMap((entry) => entry?.raised ?? []);
  }

  /** Drops the events of a frame and of those nested in it, and runs their undo functions, last first. */
  undo(failed: Frame): void {
    const { journal } = this;
    for (let index = journal.length - 1; index >= failed.more.mark; index--) {
      const entry = journal[index];
      if (!entry?.frame.isWithin(failed)) continue;
      journal[index] = undefined;
      const { frame, undo } = entry;
      if (undo) runUndo(frame, undo, frame.route.gate);
    }
  }

  /** Runs, last first, the undo functions that a handler registered between its abort and its end. */
  undoLate(frame: Frame): void {
    const { more, route } = frame;
    const undos = more.lateUndos!;
    more.lateUndos = undefined;
    // While the frame holds its stop, these go ahead of its earlier ones, which wait for the release.
    const gate = route.gate?.holder === frame ? undefined : route.gate;
    for (const undo of undos.reverse()) runUndo(frame, undo, gate);
  }
}

/** Runs an undo function once no call is in the stop, if there is one. Reports its failure. */
function runUndo({ runtime }: Frame, undo: () => unknown, gate: Gate | undefined): void {
  const attempt = (): void => {
    new Promise((resolve) => resolve(undo())).catch((error) => runtime.report(error));
  };
  if (gate) gate.lock.between(attempt);
  else attempt();
}
