import { SetList } from '@orrery/containers';
import { builtInId } from '../copies/built-in.js';
import { check, duplicate, notAdded, tooLate } from '../errors.js';
import type { Stage, StagePosition } from './stage.js';
import { type StageKind, type StageNeeds, StageRunner } from './stage-runner.js';

/** The stages of one app, in the order that they run. */
export class StageList {
  readonly #needs: StageNeeds;
  /** By the stage, or by its id if it is a default one, which another installed copy has too. */
  readonly #runners = new Map<Stage | string, StageRunner>();
  readonly #lists: Record<StageKind, SetList<StageRunner>> = {
    startup: new SetList(),
    frame: new SetList(),
    manual: new SetList(),
  };
  // These two are dropped on every change, never edited, so that a frame can go on with the stages that it began with.
  #frameStages: readonly StageRunner[] | undefined;
  #positions: ReadonlyMap<StageRunner, number> | undefined;
  /** Where the search for the next startup stage goes on. Those before it have finished. */
  #startupAt: StageRunner | undefined;
  #startupEnded = false;

  constructor(needs: StageNeeds) {
    this.#needs = needs;
  }

  get startupEnded(): boolean {
    return this.#startupEnded;
  }

  has(stage: Stage): boolean {
    return this.#runners.has(identityOf(stage));
  }

  get(stage: Stage): StageRunner {
    const runner = this.#runners.get(identityOf(stage));
    if (runner) return runner;
    const hasNamesake = this.all().some((other) => other.stage.name === stage.name);
    const advice = 'Call app.addStage first, or add the plugin that has this stage and list it in requires.';
    throw notAdded('stage', stage.name, advice, hasNamesake);
  }

  /** Startup stages, then frame stages, then those that run on request. */
  all(): StageRunner[] {
    return Object.values(this.#lists).flatMap((list) => [...list.keys()]);
  }

  frameStages(): readonly StageRunner[] {
    this.#frameStages ??= [...this.#lists.frame.keys()];
    return this.#frameStages;
  }

  /** Whether both stages have a place in the order, and the first runs later. */
  runsAfter(first: StageRunner, second: StageRunner): boolean {
    if (first === second || first.kind === 'manual' || second.kind === 'manual') return false;
    this.#positions ??= new Map(this.all().map((runner, position) => [runner, position]));
    return this.#positions.get(first)! > this.#positions.get(second)!;
  }

  /** The first startup stage that has not finished. Once there is none, startup has ended. */
  nextStartupStage(): StageRunner | undefined {
    const list = this.#lists.startup;
    let runner = this.#startupAt ?? list.front?.[0];
    while (runner?.finished) runner = stageAfter(list, runner);
    this.#startupAt = runner;
    if (!runner) this.#startupEnded = true;
    return runner;
  }

  add(kind: StageKind, stage: Stage, position?: StagePosition): void {
    const { before, after } = check.options('a stage position', position, ['before', 'after']);
    if (this.has(stage)) throw duplicate('stage', stage.name);
    const list = this.#lists[kind];
    const anchor = (before ?? after) && this.get((before ?? after)!);
    if (anchor && (anchor.kind !== kind || (before && after))) {
      throw check.badArgument(`The stage "${stage.name}"`, `before or after one ${kind} stage`);
    }
    const next = before ? anchor : anchor && stageAfter(list, anchor);
    if (kind === 'startup' && (this.#startupEnded || next?.hasBegun))
      throw tooLate('add a startup stage', 'startup');
    const runner = new StageRunner(stage, kind, this.#needs);
    if (next) list.insertBefore(next, runner);
    else list.pushBack(runner);
    this.#runners.set(identityOf(stage), runner);
    this.#frameStages = this.#positions = this.#startupAt = undefined;
  }

  clear(): void {
    this.#runners.clear();
    for (const list of Object.values(this.#lists)) list.clear();
    this.#frameStages = this.#positions = undefined;
  }
}

function identityOf(stage: Stage): Stage | string {
  if (stage?.kind !== 'stage') throw check.badArgument('A stage', 'one of Stage, or made by stage()', stage);
  return builtInId(stage) ?? stage;
}

function stageAfter(list: SetList<StageRunner>, anchor: StageRunner): StageRunner | undefined {
  const [, next] = list.keys(list.positionOf(anchor));
  return next;
}
