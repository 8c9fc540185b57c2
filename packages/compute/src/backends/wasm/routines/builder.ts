import type { ValueType } from '../../../graph/node.js';
import { loadRows, storeRows } from '../columns.js';
import { type Code, encodeModule, scalar } from '../encoding.js';
import { assign, Locals } from '../locals.js';
import type { Lanes } from '../vector.js';

/** The arguments of a routine lie in memory: first some i32, and then vectors with room for four doubles each. */
export const WORDS = 16;
export const VECTORS = 16;
export const VECTOR_BYTES = 32;

/** The parameter that has their address. */
const ARGUMENTS = /* @__PURE__ */ scalar.get(2);

/** An i32 local. */
export interface Variable {
  readonly value: Code;
  set(value: Code): void;
  add(amount: number): void;
}

/** Writes a routine statement by statement. */
export class Builder {
  readonly #locals = new Locals(3, new Set());
  #statements: Code[] = [];

  do(statement: Code): void {
    this.#statements.push(statement);
  }

  variable(first: Code): Variable {
    const local = this.#locals.integer();
    this.do(scalar.set(local, first));
    return {
      value: scalar.get(local),
      set: (value) => this.do(scalar.set(local, value)),
      add: (amount) => this.do(scalar.advance(local, amount)),
    };
  }

  /** Computes an i32 once. */
  keep(value: Code): Code {
    return this.variable(value).value;
  }

  /** Computes four lanes once. The function that it gives too assigns them anew. */
  lanes(type: ValueType, first: Lanes): [value: Lanes, set: (value: Lanes) => void] {
    const locals = this.#locals.vectors({}, type);
    this.do(assign(locals, first));
    return [locals.map(scalar.get), (value) => this.do(assign(locals, value))];
  }

  keepLanes(type: ValueType, value: Lanes): Lanes {
    return this.lanes(type, value)[0];
  }

  /** One of the i32 arguments. */
  word(index: number): Code {
    return this.keep(scalar.load(ARGUMENTS, index * 4));
  }

  setWord(index: number, value: Code): void {
    this.do(scalar.store(ARGUMENTS, index * 4, value));
  }

  /** One of the vector arguments. It is loaded wherever it is used. */
  vector(type: ValueType, index: number): Lanes {
    return loadRows({ type, spacing: 1 }, ARGUMENTS, WORDS * 4 + index * VECTOR_BYTES);
  }

  setVector(type: ValueType, index: number, value: Lanes): void {
    this.do(storeRows({ type, spacing: 1 }, ARGUMENTS, WORDS * 4 + index * VECTOR_BYTES, value));
  }

  while(condition: Code, body: () => void): void {
    this.do(scalar.repeatWhile(condition, this.#block(body)));
  }

  if(condition: Code, yes: () => void, no?: () => void): void {
    this.do(scalar.when(condition, this.#block(yes), no && this.#block(no)));
  }

  return(): void {
    this.do(0x0f);
  }

  module(): Uint8Array<ArrayBuffer> {
    return encodeModule(this.#locals.types, this.#statements);
  }

  #block(write: () => void): Code {
    const outer = this.#statements;
    this.#statements = [];
    write();
    const block = this.#statements;
    this.#statements = outer;
    return block;
  }
}

/** The address of an element of this many bytes. */
export function element(array: Code, index: Code, bytes = 4): Code {
  return scalar.add(array, scalar.shiftLeft(index, Math.log2(bytes)));
}
