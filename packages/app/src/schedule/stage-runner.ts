import type { SetList } from '@orrery/containers';
import { asyncSystem, systemFailed } from '../errors.js';
import type { Chain, Label } from '../system/rules.js';
import type { System } from '../system/system.js';
import type { Tracers } from '../trace/tracer.js';
import type { Entry } from './entry.js';
import { orderEntries } from './order.js';
import type { Schedule } from './schedule.js';
import type { Stage } from './stage.js';

/** When a stage runs: once at startup, in every frame, or on `app.runStage`. */
export type StageKind = 'startup' | 'frame' | 'manual';

/** The systems of one stage of one app. */
export class StageRunner {
  /** The order that holds where no rule says otherwise. The first move makes it a list, so only apps that move systems ship one. */
  entries: Map<System, Entry> | SetList<System, Entry> = new Map();
  chains: Chain[] = [];
  /** Dropped on every edit, never changed, so that a pass can go on with the one that it has. */
  sorted: Entry[] | undefined = [];
  /** The systems and sets that its order was last worked out from, in this stage or not. */
  declare named: ReadonlyMap<Label, unknown> | undefined;
  /** How many passes have begun. */
  pass = 0;
  /** Whether it is a startup stage that has run. */
  done = false;
  declare readonly schedule: Schedule;
  declare readonly stage: Stage;
  declare readonly kind: StageKind;

  constructor(schedule: Schedule, stage: Stage, kind: StageKind) {
    this.schedule = schedule;
    this.stage = stage;
    this.kind = kind;
  }

  order(): Entry[] {
    this.sorted ??= orderEntries(this);
    return this.sorted;
  }

  /** Runs one pass up to the first failure, and returns that. */
  run(order: readonly Entry[], tracers: Tracers | undefined): Error | undefined {
    const pass = ++this.pass;
    let entered = false;
    let i = 0;
    try {
      for (; i < order.length; i++) {
        const entry = order[i]!;
        if (!entry.plain && !entry.prepare(pass)) continue;
        const { run } = entry;
        if (tracers !== undefined) {
          entered = true;
          tracers.tell('enter', 'system', entry.system.name);
        }
        const result = run(entry.args as never);
        if (result !== undefined) this.#refusePromise(entry, result);
        if (tracers !== undefined) {
          entered = false;
          tracers.tell('exit', 'system', entry.system.name);
        }
      }
      return undefined;
    } catch (cause) {
      const { refusal, system } = order[i]!;
      const error =
        refusal && cause === refusal ? refusal : systemFailed(system.name, this.stage.name, cause);
      if (entered) tracers!.tell('exit', 'system', system.name, error);
      return error;
    }
  }

  #refusePromise(entry: Entry, result: unknown): void {
    if (typeof (result as Promise<unknown> | null)?.then !== 'function') return;
    this.schedule.app.track(result as Promise<unknown>);
    entry.refusal = asyncSystem(entry.system.name);
    throw entry.refusal;
  }
}
