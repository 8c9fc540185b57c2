import type { App } from '../app.js';
import { stateLoop } from '../errors.js';
import { checkValue, onEnter, onExit, type State, type StateType } from './state.js';

const MAX_TRANSITIONS = 1000;

interface SavedState<T> {
  readonly current: T;
  readonly next: T | undefined;
  readonly entered: boolean;
}

/** The value of one state in one app. It runs the exit and enter stages of each transition. */
export class StateMachine<T extends string> implements State<T> {
  readonly #app: Pick<App, 'defer' | 'runStage'>;
  readonly #type: StateType<T>;
  #current: T;
  #next: T | undefined;
  /** Whether the `onEnter` of the first value has begun. */
  #entered = false;
  /** A transition only begins at rest. */
  #status: 'not started' | 'at rest' | 'in transition' = 'not started';

  constructor(app: Pick<App, 'defer' | 'runStage'>, type: StateType<T>, initial: T) {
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
  }

  /** The state as plain data, for a snapshot. */
  savedState(): SavedState<T> {
    return { current: this.#current, next: this.#next, entered: this.#entered };
  }

  /**
   * Checks what `savedState` gave, and returns the function that takes it on. That runs no stage, since what
   * the saved value's `onEnter` made is in the snapshot too.
   */
  prepareRestore(data: unknown): () => void {
    const { current, next, entered } = Object(data) as SavedState<T>;
    checkValue(this.#type, current);
    if (next !== undefined) checkValue(this.#type, next);
    return () => {
      this.#current = current;
      this.#next = undefined;
      this.#entered = entered !== false;
      if (next !== undefined) this.set(next);
      if (!this.#entered && this.#status !== 'not started') this.#app.defer(() => this.start());
    };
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
        this.#next = undefined;
        if (next === this.#current) return;
        if (count === MAX_TRANSITIONS) throw stateLoop(this.#type.name, count);
        this.#app.runStage(onExit(this.#type, this.#current));
        this.#current = next;
        this.#app.runStage(onEnter(this.#type, next));
      }
    } finally {
      this.#status = 'at rest';
    }
  };
}
