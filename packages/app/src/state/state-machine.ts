import type { App } from '../app.js';
import { stateLoop } from '../errors.js';
import { checkValue, onEnter, onExit, type State, type StateType } from './state.js';

const MAX_TRANSITIONS = 1000;

/** The value of one state in one app. It runs the exit and enter stages of each transition. */
export class StateMachine<T extends string> implements State<T> {
  readonly #app: Pick<App, 'defer' | 'runStage'>;
  readonly #type: StateType<T>;
  #current: T;
  #next: T | undefined;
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

  /** Enters the initial value. */
  start(): void {
    this.#app.runStage(onEnter(this.#type, this.#current));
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
