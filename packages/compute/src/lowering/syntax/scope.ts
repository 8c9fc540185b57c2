import type { Source } from '@orrery/diagnostics';
import type { Namespace } from '../../text/uses.js';
import type { Slot } from '../values/value.js';

/** A function whose text was read: the body, or one from outside. */
export interface Unit {
  readonly source: Source;
  /** Its outside names. */
  readonly names: Namespace;
  readonly isBody: boolean;
}

/** A declared name. It has no slot before its declaration has run. */
export interface Binding {
  readonly isConstant: boolean;
  slot: Slot | undefined;
}

/** The names of a block or function. */
export class Scope {
  readonly unit: Unit;
  readonly bindings: Map<string, Binding> = new Map();
  readonly #parent: Scope | undefined;

  constructor(around: Scope | Unit) {
    this.#parent = around instanceof Scope ? around : undefined;
    this.unit = around instanceof Scope ? around.unit : around;
  }

  /** A scope in the place of this one, with other bindings. */
  sibling(bindings: Iterable<readonly [string, Binding]>): Scope {
    const scope = new Scope(this.#parent!);
    for (const [name, binding] of bindings) scope.bindings.set(name, binding);
    return scope;
  }

  /** The nearest binding of a name, unless it is an outside one. */
  find(name: string): Binding | undefined {
    return this.bindings.get(name) ?? this.#parent?.find(name);
  }
}
