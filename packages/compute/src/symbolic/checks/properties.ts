import type { Flow } from './flow.js';
import {
  ABSENT,
  type Container,
  contentsOf,
  type Input,
  OUTSIDE,
  PLAIN,
  type Possibilities,
  type Possibility,
  type Tracked,
  union,
} from './possibilities.js';
import type { Usage } from './usage.js';

/** The type of each column and uniform, by its path: `row.pos.x`, `uniforms.suns[i].mass`. */
export type InputTypes = ReadonlyMap<string, unknown>;

const AXES: readonly unknown[] = ['x', 'y', 'z'];

/** Reads and writes properties. An undefined key is one that the text does not show. */
export class Properties {
  readonly #flow: Flow;
  readonly #usage: Usage;
  readonly #types: InputTypes;

  constructor(flow: Flow, usage: Usage, types: InputTypes) {
    this.#flow = flow;
    this.#usage = usage;
    this.#types = types;
  }

  /** A new object or array, with `unkeyed` under keys that the text does not show. */
  container(unkeyed: Possibilities = [], fields: Iterable<readonly [string, Possibilities]> = []): Container {
    return { kind: 'container', branch: this.#flow.branch, fields: new Map(fields), unkeyed };
  }

  /** A new array of these elements, or the arguments of a call. */
  tuple(...elements: Possibilities[]): Container {
    return this.container([], Object.entries(elements));
  }

  /** Whether this is a uniform that was declared as a list. */
  isList(value: Possibility): value is Input {
    return (
      value.kind === 'input' && value.path.startsWith('uniforms.') && this.#types.has(`${value.path}.length`)
    );
  }

  read(objects: Possibilities, key?: string): Possibilities {
    return union(...objects.map((object) => this.#read(object, key)));
  }

  write(objects: Possibilities, key: string | undefined, values: Possibilities): void {
    for (const object of objects) {
      if (object.kind === 'input') this.#usage.use(values);
      else if (object.kind !== 'container') this.#usage.passOutside(values);
      else if (key === undefined) object.unkeyed = union(object.unkeyed, values, ABSENT);
      else if (objects.length === 1 && object.branch === this.#flow.branch) object.fields.set(key, values);
      else object.fields.set(key, union(this.#read(object, key), values));
    }
  }

  /** What `{ ...objects }` gives. */
  copy(objects: Possibilities): Container {
    const copy = this.container();
    for (const object of objects) {
      for (const key of this.#keysOf(object)) {
        copy.fields.set(key, union(copy.fields.get(key) ?? [], this.#read(object, key)));
      }
      if (object.kind === 'input') continue;
      const unkeyed = object.kind === 'container' ? object.unkeyed : this.#read(object, undefined);
      copy.unkeyed = union(copy.unkeyed, unkeyed);
    }
    return copy;
  }

  #keysOf(object: Possibility): string[] {
    if (object.kind === 'container') return [...object.fields.keys()];
    if (object.kind !== 'input') return [];
    const prefix = `${object.path}.`;
    const below = [...this.#types.keys()].filter((path) => path.startsWith(prefix));
    return [...new Set(below.map((path) => path.slice(prefix.length).split(/[.[]/)[0]!))];
  }

  #read(object: Possibility, key: string | undefined): Possibilities {
    switch (object.kind) {
      case 'input':
        return this.#readInput(object, key === undefined ? this.#keysOf(object) : [key]);
      case 'container':
        if (key === undefined) return contentsOf(object);
        if (object.fields.has(key)) return object.fields.get(key)!;
        if (key === 'length' || key === 'size') return PLAIN;
        return object.unkeyed.length > 0 ? object.unkeyed : ABSENT;
      case 'symbolic':
      case 'outsideResult':
        return this.#readTracked(object, key);
      case 'closure':
        return OUTSIDE;
      case 'absent':
        return [];
      default:
        return [object];
    }
  }

  #readTracked(object: Tracked, key: string | undefined): Possibilities {
    object.isMentioned = true;
    if (key === 'type') {
      this.#usage.keep([object]);
      return PLAIN;
    }
    if (object.kind === 'symbolic' || AXES.includes(key)) this.#usage.use([object]);
    if (object.kind === 'symbolic') return [this.#usage.track('symbolic', 'part')];
    if (!object.properties.has(key)) object.properties.set(key, this.#usage.track('outsideResult'));
    return [object.properties.get(key)!];
  }

  /** Each read of a column or uniform makes a value, as it does in the run. */
  #readInput(input: Input, keys: readonly string[]): Possibilities {
    const paths = keys.map((key) => `${input.path}.${key}`);
    const leaves = paths.filter((path) => this.#types.has(path));
    const inputs = paths
      .filter((path) => !this.#types.has(path))
      .map((path): Input => ({ kind: 'input', path }));
    if (leaves.length === 0) return inputs;
    const roots = leaves.map((leaf) => leaf.replace(/^\w+\./, ''));
    const isCondition = leaves.every((leaf) => this.#types.get(leaf) === 'bool');
    return [...inputs, this.#usage.track('symbolic', undefined, roots, isCondition)];
  }
}
