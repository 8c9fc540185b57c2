import { SetList } from '@orrery/containers';
import { builtInId } from '../copies/built-in.js';
import { check, duplicate, notAdded, tooLate } from '../errors.js';
import { byPlace, type Placed } from '../scope/place.js';
import type { Scopes } from '../scope/scopes.js';
import { Stage, type StagePosition } from './stage.js';
import { type StageKind, type StageNeeds, StageRunner } from './stage-runner.js';

/** One call that added a stage. */
interface Declaration extends Placed {
  readonly stage: Stage;
  anchor: { readonly runner: StageRunner; readonly side: 'before' | 'after' } | undefined;
  attached: boolean;
}

/** The stages of one app, in the order that they run. */
export class StageList {
  readonly #needs: StageNeeds;
  readonly #scopes: Scopes;
  /** A stage that has been replaced by a namesake still leads to their runner. */
  readonly #runners = new WeakMap<Stage, StageRunner>();
  /** The default stages by their ids, which those of another installed copy have too. */
  readonly #builtIn = new Map<string, StageRunner>();
  /** The latest for each stage. One whose plugin has left stays for as long as the systems of others are in it. */
  readonly #declarations = new Map<StageRunner, Declaration>();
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

  constructor(needs: StageNeeds, scopes: Scopes) {
    this.#scopes = scopes;
    this.#needs = needs;
  }

  get startupEnded(): boolean {
    return this.#startupEnded;
  }

  has(stage: Stage): boolean {
    const runner = this.#find(stage);
    return runner !== undefined && this.#declarations.get(runner)!.attached;
  }

  get(stage: Stage): StageRunner {
    const runner = this.#find(stage);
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
    const scope = this.#scopes.current;
    const isLate = kind === 'startup' && (this.#startupEnded || next?.hasBegun);
    if (isLate && !scope?.start.takesSystems) throw tooLate('add a startup stage', 'startup');
    const runner = this.#vacant(kind, stage) ?? new StageRunner(stage, kind, this.#needs);
    if (isLate) runner.finish();
    const side = before ? 'before' : 'after';
    const declaration: Declaration = {
      stage,
      anchor: anchor && { runner: anchor, side },
      place: this.#scopes.nextPlace(),
      attached: true,
    };
    this.#declare(runner, declaration);
    if (scope?.isReplacing) this.#arrange(kind);
    this.#scopes.own({
      detach: () => {
        declaration.attached = false;
      },
      reattach: () => {
        this.#declare(runner, declaration);
        this.#arrange(kind);
      },
      dispose: () => this.dropIfUnused(runner),
    });
  }

  /** Adds the stages of `Stage` that it lacks. */
  addDefaults(): void {
    const { PreStartup, Startup, PostStartup, ...ofFrames } = Stage;
    for (const stage of [PreStartup, Startup, PostStartup]) if (!this.has(stage)) this.add('startup', stage);
    for (const stage of Object.values(ofFrames)) if (!this.has(stage)) this.add('frame', stage);
  }

  /** Drops a stage whose plugin has left, once it has no systems. */
  dropIfUnused(runner: StageRunner): void {
    const declaration = this.#declarations.get(runner);
    if (!declaration || declaration.attached || runner.size > 0) return;
    this.#declarations.delete(runner);
    this.#lists[runner.kind].delete(runner);
    for (const other of this.#declarations.values())
      if (other.anchor?.runner === runner) other.anchor = declaration.anchor;
    this.#needs.forget(runner);
    this.#changed();
  }

  clear(): void {
    this.#declarations.clear();
    for (const list of Object.values(this.#lists)) list.clear();
    this.#changed();
  }

  #find(stage: Stage): StageRunner | undefined {
    if (stage?.kind !== 'stage')
      throw check.badArgument('A stage', 'one of Stage, or made by stage()', stage);
    const runner = this.#runners.get(stage) ?? this.#builtIn.get(builtInId(stage)!);
    return runner && this.#declarations.has(runner) ? runner : undefined;
  }

  /** The runner that a plugin has left behind for this stage or, in a replacement, for its namesake. */
  #vacant(kind: StageKind, stage: Stage): StageRunner | undefined {
    const isVacant = (runner: StageRunner): boolean =>
      runner.kind === kind && !this.#declarations.get(runner)!.attached;
    const own = this.#find(stage);
    if (own || !this.#scopes.current?.isReplacing) return own && isVacant(own) ? own : undefined;
    return this.all().find((runner) => runner.stage.name === stage.name && isVacant(runner));
  }

  #declare(runner: StageRunner, declaration: Declaration): void {
    const id = builtInId(declaration.stage);
    declaration.attached = true;
    runner.stage = declaration.stage;
    if (id === undefined) this.#runners.set(declaration.stage, runner);
    else this.#builtIn.set(id, runner);
    this.#declarations.set(runner, declaration);
    this.#insert(runner, declaration);
  }

  #insert(runner: StageRunner, { anchor }: Declaration): void {
    const list = this.#lists[runner.kind];
    list.delete(runner);
    if (!anchor || !list.has(anchor.runner)) list.pushBack(runner);
    else if (anchor.side === 'before') list.insertBefore(anchor.runner, runner);
    else list.insertAfter(anchor.runner, runner, undefined);
    this.#changed();
  }

  /** Orders the stages as if each had been added in its place. */
  #arrange(kind: StageKind): void {
    const ofKind = [...this.#declarations].filter(([runner]) => runner.kind === kind);
    this.#lists[kind].clear();
    for (const [runner, declaration] of ofKind.sort(([, a], [, b]) => byPlace(a, b)))
      this.#insert(runner, declaration);
  }

  #changed(): void {
    this.#frameStages = this.#positions = this.#startupAt = undefined;
  }
}

function stageAfter(list: SetList<StageRunner>, anchor: StageRunner): StageRunner | undefined {
  const [, next] = list.keys(list.positionOf(anchor));
  return next;
}
