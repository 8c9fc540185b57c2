import type { App } from '../app.js';
import { stateLoop } from '../errors.js';
import type { Plugin } from '../plugin/plugin.js';
import { stage } from '../schedule/stage.js';
import { system } from '../system/system.js';
import { checkValue, onEnter, onExit, type State, type StateType } from './state.js';

const MAX_TRANSITIONS = 1000;

/** Adds a state with its enter and exit stages. It has the state's name, so the state serves in `requires`. */
export function statePlugin<T extends string>(
  type: StateType<T>,
  initial: NoInfer<T> = type?.values?.[0],
): Plugin {
  checkValue(type, initial);
  return {
    name: type.name,
    unique: false,
    build(app) {
      const machine = new Machine(app, type, initial);
      const start = stage(`start(${type.name})`);
      app.addResource(type, machine).addStartupStage(start);
      app.addSystems(
        start,
        system(`enter ${initial}`, {}, () => app.defer(() => machine.start())),
      );
      for (const value of type.values) {
        app.addStage(onEnter(type, value), 'manual').addStage(onExit(type, value), 'manual');
      }
    },
  };
}

class Machine<T extends string> implements State<T> {
  readonly #app: App;
  readonly #type: StateType<T>;
  #current: T;
  #next: T | undefined;
  /** Whether a transition must wait: for startup to end, or for the one in hand. */
  #held = true;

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
  }

  start(): void {
    this.#app.runStage(onEnter(this.#type, this.#current));
    this.#held = false;
    this.#apply();
  }

  readonly #apply = (): void => {
    if (this.#held) return;
    this.#held = true;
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
      this.#held = false;
    }
  };
}
