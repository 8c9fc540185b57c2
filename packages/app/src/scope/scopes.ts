import { createMark, marksAwaitingCaller } from '../lifecycle/await-chain.js';
import type { Place } from './place.js';
import type { Registration, Scope } from './scope.js';

/** Whose tasks are being started, where that is not the current scope. */
export interface TaskOwner {
  scope: Scope | undefined;
  /** A replacement builds again and runs its hooks again, but its systems carry on, so it inherits what they have begun. */
  readonly isSystem: boolean;
}

/** Ties one task to its plugin. */
export interface TaskTie {
  forget(): void;
  /** Runs the task's `apply`. The tasks which that starts have the same owner. */
  carryOn<T>(work: () => T): T;
}

/** Stands for code that is no plugin's, whichever build or hook has called it. */
const NOBODY = 'nobody';

/** Knows whose code is running in one app, and so who owns what is being registered. */
export class Scopes {
  /** There while a system that can start tasks is running, or the `apply` of a task. */
  taskOwner: TaskOwner | undefined;
  #current: Scope | typeof NOBODY | undefined;
  #building: Scope | undefined;
  /** The scopes whose async hook is waiting, by the name of its mark. */
  readonly #waiting = new Map<string, Scope>();
  #placesTaken = 0;
  readonly #endAgain: (scope: Scope) => void;

  /** `endAgain` takes back what a hook has registered after its plugin had left. */
  constructor(endAgain: (scope: Scope) => void) {
    this.#endAgain = endAgain;
  }

  get current(): Scope | undefined {
    if (this.#current === NOBODY) return undefined;
    if (this.#current || this.#waiting.size === 0) return this.#current;
    const innermost = marksAwaitingCaller().find((name) => this.#waiting.has(name));
    return innermost === undefined ? undefined : this.#waiting.get(innermost);
  }

  /** The place of what is being registered. */
  nextPlace(): Place {
    return this.#building?.nextPlace() ?? { within: undefined, index: this.#placesTaken++ };
  }

  /** A place before all others. */
  firstPlace(): Place {
    return { within: undefined, index: -++this.#placesTaken };
  }

  /** Gives a registration to a scope, if there is one. Returns the function that forgets it. */
  own(registration: Registration, scope: Scope | undefined = this.current): () => void {
    if (scope?.state === 'ended') queueMicrotask(() => this.#endAgain(scope));
    return scope?.add(registration) ?? (() => {});
  }

  /** Has a task cancelled when its plugin leaves. */
  tieTask(cancel: () => void): TaskTie {
    const owner: TaskOwner = { ...(this.taskOwner ?? { scope: this.current, isSystem: false }) };
    const registration: Registration = {
      dispose: ({ heirs }) => {
        const heir = owner.isSystem ? heirs.get(owner.scope!) : undefined;
        if (!heir) return cancel();
        owner.scope = heir;
        forget = heir.add(registration);
      },
    };
    let forget = owner.scope && this.own(registration, owner.scope);
    return {
      forget: () => forget?.(),
      carryOn: (work) => this.#run(this.#current, this.#building, owner, work),
    };
  }

  /** Runs a build or a factory, whose registrations take their places within the scope's. */
  build<T>(scope: Scope, work: () => T): T {
    return this.#run(scope, scope, undefined, work);
  }

  /** Runs a hook, up to its first `await`. */
  enter<T>(scope: Scope | undefined, work: () => T): T {
    return this.#run(scope, this.#building, undefined, work);
  }

  /** Runs work whose registrations are no plugin's. */
  outside<T>(work: () => T): T {
    return this.#run(NOBODY, undefined, undefined, work);
  }

  /** Whether a build, a hook or the `apply` of a task may be the caller. Unlike `current`, it takes no stack trace. */
  get mayBeInPlugin(): boolean {
    if (this.taskOwner !== undefined) return true;
    return this.#current !== NOBODY && (this.#current !== undefined || this.#waiting.size > 0);
  }

  /** Follows a hook past its awaits. Other code runs meanwhile, so only the stack can tell the two apart. */
  async follow(scope: Scope, work: PromiseLike<unknown>): Promise<void> {
    const mark = createMark();
    this.#waiting.set(mark.name, scope);
    try {
      await mark(work);
    } finally {
      this.#waiting.delete(mark.name);
    }
  }

  #run<T>(
    current: Scope | typeof NOBODY | undefined,
    building: Scope | undefined,
    taskOwner: TaskOwner | undefined,
    work: () => T,
  ): T {
    const outer = [this.#current, this.#building, this.taskOwner] as const;
    [this.#current, this.#building, this.taskOwner] = [current, building, taskOwner];
    try {
      return work();
    } finally {
      [this.#current, this.#building, this.taskOwner] = outer;
    }
  }
}
