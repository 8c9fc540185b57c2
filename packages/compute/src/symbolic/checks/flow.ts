import { type Possibilities, type Scope, union } from './possibilities.js';

/** Each loop is read twice and each call once, so deep nesting needs an end. */
const MAX_WORK = 2_000_000;

/** Reads one way through the text, and gives what it may evaluate to. A statement gives nothing. */
type Arm = (() => Possibilities) | (() => void);

/** Where the reading of a body stands: what its variables may hold, and under which branches. */
export class Flow {
  scope: Scope = { names: new Map(), parent: undefined, isFunction: true };
  /** Numbers the branch being read. Two places have one number if the later runs whenever the earlier does. */
  branch = 0;
  /** How many `return`, `break` and `continue` statements the current function has passed. */
  jumps = 0;
  /** How many loops are around this place. */
  loopDepth = 0;
  #branchCount = 0;
  #work = 0;
  #variables = new Map<symbol, Possibilities>();

  /** Ends the reading with a `RangeError` once the work adds up to too much. */
  countWork(work: number): void {
    this.#work += work;
    if (this.#work > MAX_WORK) throw new RangeError('The body is too long to follow.');
  }

  /** Declares a variable in the current block or, if it is `hoisted`, in the current function. */
  declare(name: string, values: Possibilities, hoisted: boolean): void {
    let { scope } = this;
    while (hoisted && !scope.isFunction) scope = scope.parent!;
    if (!scope.names.has(name)) scope.names.set(name, Symbol(name));
    this.#variables.set(scope.names.get(name)!, values);
  }

  /** What a variable may hold, if the body declares it. */
  get(name: string): Possibilities | undefined {
    const variable = this.#find(name);
    return variable && this.#variables.get(variable);
  }

  /** Assigns a variable, and tells whether the body declares it. */
  set(name: string, values: Possibilities): boolean {
    const variable = this.#find(name);
    if (variable) this.#variables.set(variable, values);
    return !!variable;
  }

  /** Reads a block, or with `outer` the body of a function that was written in that scope. */
  enter(read: () => void, outer?: Scope): void {
    const { scope, branch, jumps } = this;
    this.scope = { names: new Map(), parent: outer ?? scope, isFunction: !!outer };
    read();
    this.scope = scope;
    if (outer) Object.assign(this, { branch, jumps });
  }

  /** Reads arms of which one runs, and gives what any gives. */
  fork(...arms: Arm[]): Possibilities {
    const { branch, jumps } = this;
    const before = this.#variables;
    const after = new Map<symbol, Possibilities>();
    const results = arms.map((arm) => {
      this.countWork(before.size);
      this.#variables = new Map(before);
      this.branch = ++this.#branchCount;
      const result = arm() ?? [];
      for (const [variable, values] of this.#variables) {
        const other = after.get(variable) ?? values;
        if (other !== values) this.countWork(other.length + values.length);
        after.set(variable, other === values ? values : union(other, values));
      }
      return result;
    });
    this.#variables = after;
    this.branch = this.jumps === jumps ? branch : ++this.#branchCount;
    return union(...results);
  }

  /** Reads what may not run at all. */
  optionally(arm: Arm): Possibilities {
    return this.fork(arm, () => []);
  }

  /** Reads the body of a loop twice, so that it also sees what an earlier turn left. */
  repeat(turn: Arm): Possibilities {
    this.loopDepth++;
    const results = union(this.optionally(turn), this.optionally(turn));
    this.loopDepth--;
    return results;
  }

  #find(name: string): symbol | undefined {
    let scope: Scope | undefined = this.scope;
    while (scope && !scope.names.has(name)) scope = scope.parent;
    return scope?.names.get(name);
  }
}
