import type { Node, ValueType } from '../../graph/node.js';
import { type Code, I32, scalar, V128 } from './encoding.js';
import { type Lanes, width } from './vector.js';

/** The locals of a function, made as they are first needed. */
export class Locals {
  /** The type of each local after the parameters. */
  readonly types: number[] = [];
  readonly #parameters: number;
  readonly #shared: ReadonlySet<Node>;
  readonly #owned = new Map<object, number[][]>();

  /** `shared` are the nodes that have one value for all rows. The others have one for each strand. */
  constructor(parameters: number, shared: ReadonlySet<Node>) {
    this.#parameters = parameters;
    this.#shared = shared;
  }

  /** A new i32. */
  integer(): number {
    return this.#add(I32);
  }

  /** Some i32 that belong to an owner, by their names. */
  integers<Name extends string>(owner: object, names: readonly Name[]): Record<Name, number> {
    const locals = this.#of(owner, 0, I32, names.length);
    return Object.fromEntries(names.map((name, i) => [name, locals[i]])) as Record<Name, number>;
  }

  /** The vectors of anything that holds four lanes. */
  vectors(owner: object, type: ValueType, strand = 0): number[] {
    return this.#of(owner, this.#shared.has(owner as Node) ? 0 : strand, V128, width(type));
  }

  read(node: Node, strand: number): Lanes {
    return this.vectors(node, node.type, strand).map(scalar.get);
  }

  #of(owner: object, strand: number, type: number, count: number): number[] {
    const strands = this.#owned.get(owner) ?? [];
    this.#owned.set(owner, strands);
    strands[strand] ??= Array.from({ length: count }, () => this.#add(type));
    return strands[strand];
  }

  #add(type: number): number {
    return this.#parameters + this.types.push(type) - 1;
  }
}

/** Sets some vectors. A single one serves both halves of an f64. */
export function assign(vectors: readonly number[], lanes: Lanes): Code {
  return vectors.map((local, half) => scalar.set(local, lanes[half] ?? lanes[0]));
}
