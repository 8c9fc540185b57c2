import { createMark, marksAwaitingCaller } from '../lifecycle/await-chain.js';
import type { Place } from './place.js';
import type { Registration, Scope } from './scope.js';

/** Knows whose code is running in one app, and so who owns what is being registered. */
export class Scopes {
  /** The scope of the system that is running, if that system can start tasks. */
  ofSystem: Scope | undefined;
  #current: Scope | undefined;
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

  /**
   * Has work cancelled when its plugin leaves. A replacement builds again and runs its hooks again, but its
   * systems carry on, so it inherits what systems have begun.
   */
  cancelOnLeave(cancel: () => void): () => void {
    const name = this.ofSystem?.name;
    const registration: Registration = {
      dispose: ({ heirs }) => {
        const heir = name === undefined ? undefined : heirs.get(name);
        if (heir) forget = heir.add(registration);
        else cancel();
      },
    };
    let forget = this.own(registration, this.ofSystem);
    return () => forget();
  }

  /** Runs a build or a factory, whose registrations take their places within the scope's. */
  build<T>(scope: Scope, work: () => T): T {
    const outer = this.#building;
    this.#building = scope;
    try {
      return this.enter(scope, work);
    } finally {
      this.#building = outer;
    }
  }

  /** Runs a hook, up to its first `await`. */
  enter<T>(scope: Scope | undefined, work: () => T): T {
    const outer = this.#current;
    this.#current = scope;
    try {
      return work();
    } finally {
      this.#current = outer;
    }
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
}
