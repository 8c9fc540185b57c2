import { isPromiseLike } from '@orrery/diagnostics/checks';
import type { App } from '../app.js';
import { internalsOf } from '../copies/internals.js';
import { check, stateLoop } from '../errors.js';
import { TypeRegistry } from '../resource/type-registry.js';
import { checkValue, onEnter, onExit, type State, type StateType } from './state.js';
import { StateCleanup } from './state-cleanup.js';

const MAX_TRANSITIONS = 1000;

interface SavedState<T> {
  readonly current: T;
  readonly next: T | undefined;
  readonly entered: boolean;
  readonly reenters?: true;
}

/** The value of one state in one app. It runs the exit and enter stages of each transition. */
export class StateMachine<T extends string> implements State<T> {
  readonly #app: App;
  #type: StateType<T>;
  #current: T;
  #next: T | undefined;
  /** Whether the next value is to be entered even if it is the current one. */
  #reenters = false;
  /** Whether the `onEnter` of the first value has begun. */
  #entered = false;
  /** How often a load has set its value. */
  #loads = 0;
  /** A transition only begins at rest. */
  #status: 'not started' | 'at rest' | 'in transition' = 'not started';

  constructor(app: App, type: StateType<T>, initial: T) {
    this.#app = app;
    this.#type = type;
    this.#current = initial;
  }

  get current(): T {
    return this.#current;
  }

  get next(): T | undefined {
    return this.#next;
  }

  set(value: T): void {
    checkValue(this.#type, value);
    // Deferred twice, it goes behind the other jobs of its boundary, so that its systems see their commands.
    if (this.#next === undefined) this.#app.defer(() => this.#app.defer(this.#apply));
    this.#next = value;
    this.#reenters = false;
  }

  reenter(): void {
    this.set(this.#current);
    this.#reenters = true;
  }

  /** The state as plain data, for a snapshot. */
  savedState(): SavedState<T> {
    const saved = { current: this.#current, next: this.#next, entered: this.#entered };
    return this.#reenters ? { ...saved, reenters: true } : saved;
  }

  /**
   * Checks what `savedState` gave, and returns the function that takes it on. That runs no stage, since what
   * the saved value's `onEnter` made is in the snapshot too.
   */
  prepareRestore(data: unknown): () => void {
    const { current, next, entered, reenters } = Object(data) as SavedState<T>;
    checkValue(this.#type, current);
    if (next !== undefined) checkValue(this.#type, next);
    return () => {
      this.#loads++;
      this.#current = current;
      this.#next = undefined;
      this.#entered = entered !== false;
      if (next !== undefined) this.set(next);
      this.#reenters = next !== undefined && reenters === true;
      if (!this.#entered && this.#status !== 'not started') this.#app.defer(() => this.start());
    };
  }

  /** Starts as its plugin's latest build has defined it. If its value is no longer one of the state's, it begins anew. */
  startAs(type: StateType<T>, initial: T): void {
    this.#type = type;
    if (this.#next !== undefined && !type.stages.has(this.#next)) this.#next = undefined;
    if (!type.stages.has(this.#current)) [this.#current, this.#entered] = [initial, false];
    this.start();
  }

  /** Makes no more transitions, since its stages have left the app. */
  stop(): void {
    this.#status = 'not started';
  }

  /** Enters the initial value, unless a load has brought one that was entered already. */
  start(): void {
    const wasEntered = this.#entered;
    this.#entered = true;
    if (!wasEntered) this.#app.runStage(onEnter(this.#type, this.#current));
    this.#status = 'at rest';
    this.#apply();
  }

  readonly #apply = (): void => {
    if (this.#status !== 'at rest') return;
    this.#status = 'in transition';
    try {
      for (let count = 0; this.#next !== undefined; count++) {
        const next = this.#next;
        const stays = next === this.#current && !this.#reenters;
        if (!stays && this.#waitsForPlugin(next)) return;
        this.#next = undefined;
        this.#reenters = false;
        if (stays) return;
        if (count === MAX_TRANSITIONS) throw stateLoop(this.#type.name, count);
        const loads = this.#loads;
        this.#app.runStage(onExit(this.#type, this.#current));
        // A load in that stage has brought a value of its own, with the entities that belong to it.
        if (loads !== this.#loads) continue;
        this.#cleanUp();
        this.#current = next;
        this.#app.runStage(onEnter(this.#type, next));
      }
    } finally {
      this.#status = 'at rest';
    }
  };

  /** Puts a transition off while a plugin that has systems in its stages is starting. Returns whether it did. */
  #waitsForPlugin(next: T): boolean {
    const stages = [onExit(this.#type, this.#current), onEnter(this.#type, next)];
    const start = internalsOf(this.#app).startAwaitedIn?.(stages);
    void start?.then(() => this.#app.defer(this.#apply));
    return start !== undefined;
  }

  /** A cleanup that fails is reported, and holds up neither the others nor the transition. */
  #cleanUp(): void {
    const app = this.#app;
    const registry = app.resource(TypeRegistry);
    for (const type of registry.types()) {
      try {
        const result: unknown = registry.data(type, StateCleanup)?.(app, this.#type, this.#current);
        if (isPromiseLike(result)) app.track(result);
      } catch (error) {
        app.report(error);
      }
    }
  }
}

/**
 * Asks a state to leave its current value and enter it again, as to restart a level. `set` would do nothing.
 *
 * @example
 * ```ts
 * import { App, onEnter, reenter, state, statePlugin, system } from '@orrery/app';
 *
 * const Game = state('Game', ['playing', 'over']);
 * const app = new App().addPlugins(statePlugin(Game));
 * app.addSystems(onEnter(Game, 'playing'), system('deal', {}, () => console.log('new cards'))).update();
 * reenter(app.resource(Game));
 * app.update();
 * ```
 */
export function reenter<T extends string>(state: State<T>): void {
  // Not `instanceof`: the state may come from another installed copy.
  const machine = state as StateMachine<T> | undefined;
  if (typeof machine?.reenter !== 'function')
    throw check.badArgument(
      'What is entered again',
      'the value of a state, such as app.resource(Game)',
      state,
    );
  machine.reenter();
}
