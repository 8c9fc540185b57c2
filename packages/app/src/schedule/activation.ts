import { SetList } from '@orrery/containers';
import type { App } from '../app.js';
import { check, checkApp, optionsOf } from '../check.js';
import { notAdded, tooLate } from '../errors.js';
import type { Chain } from '../system/rules.js';
import type { System } from '../system/system.js';
import type { Entry } from './entry.js';
import type { StageRunner } from './stage-runner.js';

/** Where and for how long an activated system runs. */
export interface ActivateOptions {
  /** Moves it to one end of its stage. Its `before` and `after` rules still hold. */
  readonly at?: 'front' | 'back';
  /** Moves it behind another system of its stage. */
  readonly after?: System;
  /** Deactivates it again after this many runs. */
  readonly ticks?: number;
}

/** Lets a system run from the next pass of each stage that it is in, for good or for some ticks. */
export function activateSystem(app: App, system: System, options?: ActivateOptions): void {
  const { at, after, ticks } = optionsOf(options, 'at', 'after', 'ticks');
  check(ticks === undefined || (Number.isInteger(ticks) && ticks > 0), 'ticks', 'a whole number above 0');
  check(!at || (!after && (at === 'front' || at === 'back')), 'at', `'front' or 'back', without after`);
  check(after !== system || !system, 'after', 'another system');
  const entries = entriesOf(app, system);
  for (const { runner } of entries) {
    if (after && !runner.entries.has(after)) {
      throw notAdded('system', after.name, `Add it to "${runner.stage.name}", where "${system.name}" is.`);
    }
    checkOpen(runner, system);
  }
  for (const entry of entries) {
    activate(entry, ticks ?? -1);
    if (at || after) move(entry, at === 'front', after);
  }
}

/** Stops a system from running, at once. It keeps its place and its state. */
export function deactivateSystem(app: App, system: System): void {
  for (const entry of entriesOf(app, system)) entry.setTicks(0);
}

/** Gives a system one tick wherever it is inactive, and takes none from where it is active. */
export function wakeSystem(app: App, system: System): void {
  const entries = app.schedule.entriesOf(system);
  const inactive = entries.filter(({ ticks }) => !ticks);
  if (!inactive.length) return;
  for (const { runner } of entries) checkOpen(runner, system);
  for (const entry of inactive) activate(entry, 1);
}

function checkOpen(runner: StageRunner, system: System): void {
  if (runner.done) throw tooLate(`activate "${system.name}"`, 'startup');
}

function activate(entry: Entry, ticks: number): void {
  const { runner } = entry;
  if (!entry.ticks) entry.from = runner.pass + 1;
  entry.setTicks(runner.kind === 'startup' ? 1 : ticks);
  // A startup stage goes round again only if its order was dropped.
  if (runner.kind === 'startup') runner.sorted = undefined;
}

function entriesOf(app: App, system: System): readonly Entry[] {
  checkApp(app);
  check(system?.kind === 'system', 'A system', 'made by system()');
  const entries = app.schedule.entriesOf(system);
  if (!entries.length) throw notAdded('system', system.name, 'Add it first, with active: false.');
  return entries;
}

function move(entry: Entry, front: boolean, after: System | undefined): void {
  const { system, runner } = entry;
  const list: SetList<System, Entry> =
    runner.entries instanceof SetList ? runner.entries : new SetList(runner.entries);
  list.delete(system);
  if (after) list.insertAfter(after, system, entry);
  else if (front) list.pushFront(system, entry);
  else list.pushBack(system, entry);
  entry.moves++;
  if (after) runner.chains.push(follow(list.get(after)!, entry));
  runner.entries = list;
  runner.sorted = undefined;
}

/** Keeps `second` behind `first` even if rules delay that one, until either moves again or is removed. */
function follow(first: Entry, second: Entry): Chain {
  const moves = first.moves + second.moves;
  const present = (entry: Entry) => entry.runner.entries.get(entry.system) === entry;
  return {
    kind: 'chain',
    get items() {
      const holds = first.moves + second.moves === moves && present(first) && present(second);
      return holds ? [first.system, second.system] : [];
    },
  };
}
