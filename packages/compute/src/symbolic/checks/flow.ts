import { type Things, union } from './things.js';
import { UNREADABLE } from './tokens.js';

/** Each loop is read twice and each call once, so deep nesting needs an end. */
const MAX_WORK = 2_000_000;

/** The names that a block or function declares, each with the identity of its variable. */
export interface Scope {
  readonly names: Map<string, symbol>;
  readonly parent: Scope | undefined;
  readonly isFunction: boolean;
}

/** Where the reading of a body stands: what its variables may hold, and under which branches. */
export class Flow {
  scope: Scope = { names: new Map(), parent: undefined, isFunction: true };
  /** Two places have one stretch if the later runs whenever the earlier does. */
  stretch = 0;
  /** How many `return`, `break` and `continue` statements the current function has passed. */
  jumps = 0;
  /** How many loops are around this place. */
  loops = 0;
  #stretches = 0;
  #work = 0;
  #variables = new Map<symbol, Things>();

  /** Counts work, and ends the reading after too much. */
  spend(work: number): void {
    this.#work += work;
    if (this.#work > MAX_WORK) throw UNREADABLE;
  }

  declare(name: string, things: Things, hoists: boolean): void {
    let { scope } = this;
    while (hoists && !scope.isFunction) scope = scope.parent!;
    if (!scope.names.has(name)) scope.names.set(name, Symbol(name));
    this.#variables.set(scope.names.get(name)!, things);
  }

  /** What a variable may hold, if the body declares it. */
  get(name: string): Things | undefined {
    const variable = this.#find(name);
    return variable && this.#variables.get(variable);
  }

  /** Assigns a variable, and tells whether the body declares it. */
  set(name: string, things: Things): boolean {
    const variable = this.#find(name);
    if (variable) this.#variables.set(variable, things);
    return !!variable;
  }

  /** Reads a block, or with `outer` the body of a function that was written in that scope. */
  enter(read: () => void, outer?: Scope): void {
    const { scope, stretch, jumps } = this;
    this.scope = { names: new Map(), parent: outer ?? scope, isFunction: !!outer };
    read();
    this.scope = scope;
    if (outer) Object.assign(this, { stretch, jumps });
  }

  /** Reads arms of which one runs, and gives what any gives. */
  fork(...arms: (() => Things)[]): Things {
    const { stretch, jumps } = this;
    const before = this.#variables;
    const after = new Map<symbol, Things>();
    const results = arms.map((arm) => {
      this.spend(before.size);
      this.#variables = new Map(before);
      this.stretch = ++this.#stretches;
      const result = arm();
      for (const [variable, things] of this.#variables) {
        const other = after.get(variable) ?? things;
        if (other !== things) this.spend(other.length + things.length);
        after.set(variable, other === things ? things : union(other, things));
      }
      return result;
    });
    this.#variables = after;
    this.stretch = this.jumps === jumps ? stretch : ++this.#stretches;
    return union(...results);
  }

  /** Reads what may not run at all. */
  perhaps(arm: () => Things): Things {
    return this.fork(arm, () => []);
  }

  /** Reads the body of a loop twice, so that it also sees what an earlier turn left. */
  repeat(turn: () => Things): Things {
    this.loops++;
    const results = union(this.perhaps(turn), this.perhaps(turn));
    this.loops--;
    return results;
  }

  #find(name: string): symbol | undefined {
    let scope: Scope | undefined = this.scope;
    while (scope && !scope.names.has(name)) scope = scope.parent;
    return scope?.names.get(name);
  }
}
