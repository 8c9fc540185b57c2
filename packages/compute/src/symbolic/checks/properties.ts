import type { Flow } from './flow.js';
import type { Ledger } from './ledger.js';
import {
  ABSENT,
  type Container,
  contentsOf,
  type Input,
  type Made,
  OUTSIDE,
  PLAIN,
  type Thing,
  type Things,
  union,
} from './things.js';

/** The type of each column and uniform, by its path: `row.pos.x`, `uniforms.suns[i].mass`. */
export type InputTypes = ReadonlyMap<string, unknown>;

const AXES: readonly unknown[] = ['x', 'y', 'z'];

/** Reads and writes the properties of things. An undefined key is one that the text does not show. */
export class Properties {
  readonly #flow: Flow;
  readonly #ledger: Ledger;
  readonly #types: InputTypes;

  constructor(flow: Flow, ledger: Ledger, types: InputTypes) {
    this.#flow = flow;
    this.#ledger = ledger;
    this.#types = types;
  }

  container(fields: Iterable<readonly [string, Things]> = [], others: Things = []): Container {
    return { kind: 'container', stretch: this.#flow.stretch, fields: new Map(fields), others };
  }

  isList(thing: Thing): thing is Input {
    return (
      thing.kind === 'input' && /^uniforms\./.test(thing.path) && this.#types.has(`${thing.path}.length`)
    );
  }

  read(things: Things, key?: string): Things {
    return union(...things.map((thing) => this.#read(thing, key)));
  }

  write(things: Things, key: string | undefined, value: Things): void {
    for (const thing of things) {
      if (thing.kind === 'input') this.#ledger.use(value);
      else if (thing.kind !== 'container') this.#ledger.expose(value);
      else if (key === undefined) thing.others = union(thing.others, value, ABSENT);
      else if (things.length === 1 && thing.stretch === this.#flow.stretch) thing.fields.set(key, value);
      else thing.fields.set(key, union(this.#read(thing, key), value));
    }
  }

  /** What `{ ...things }` gives. */
  copy(things: Things): Container {
    const copy = this.container();
    for (const thing of things) {
      const isInput = thing.kind === 'input';
      const keys = isInput ? this.#keysOf(thing) : thing.kind === 'container' ? thing.fields.keys() : [];
      for (const key of keys) copy.fields.set(key, union(copy.fields.get(key) ?? [], this.#read(thing, key)));
      if (isInput) continue;
      copy.others = union(
        copy.others,
        thing.kind === 'container' ? thing.others : this.#read(thing, undefined),
      );
    }
    return copy;
  }

  #read(thing: Thing, key: string | undefined): Things {
    switch (thing.kind) {
      case 'input':
        return this.#input(thing, key === undefined ? this.#keysOf(thing) : [key]);
      case 'container':
        if (key === undefined) return contentsOf(thing);
        if (thing.fields.has(key)) return thing.fields.get(key)!;
        if (key === 'length' || key === 'size') return PLAIN;
        return thing.others.length > 0 ? thing.others : ABSENT;
      case 'value':
      case 'result':
        return this.#part(thing, key);
      default:
        return thing.kind === 'absent' ? [] : [thing.kind === 'closure' ? OUTSIDE[0]! : thing];
    }
  }

  #part(made: Made, key: string | undefined): Things {
    made.mentioned = true;
    if (key === 'type') {
      this.#ledger.hold([made]);
      return PLAIN;
    }
    if (made.kind === 'value' || AXES.includes(key)) this.#ledger.use([made]);
    if (made.kind === 'value') return [this.#ledger.make('value', 'part')];
    if (!made.parts.has(key)) made.parts.set(key, this.#ledger.make('result'));
    return [made.parts.get(key)!];
  }

  #keysOf({ path }: Input): string[] {
    const below = [...this.#types.keys()].filter((other) => other.startsWith(`${path}.`));
    return [...new Set(below.map((other) => other.slice(path.length + 1).split(/[.[]/)[0]!))];
  }

  /** Each read of a column or uniform makes a value, as it does in the run. */
  #input({ path }: Input, keys: readonly string[]): Things {
    const paths = keys.map((key) => `${path}.${key}`);
    const leaves = paths.filter((inner) => this.#types.has(inner));
    const things: Thing[] = paths.flatMap((inner) =>
      leaves.includes(inner) ? [] : { kind: 'input', path: inner },
    );
    if (leaves.length === 0) return things;
    const roots = leaves.map((leaf) => leaf.replace(/^\w+\./, ''));
    const isCondition = leaves.every((leaf) => this.#types.get(leaf) === 'bool');
    return [...things, this.#ledger.make('value', undefined, roots, isCondition)];
  }
}
