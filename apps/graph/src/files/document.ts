import type { Label, Source } from '@orrery/diagnostics';
import { brokenManifest } from '../errors.js';

/** The keys and indices that lead to a value. */
export type Path = readonly (string | number)[];

/** A place in a file, in the form that a diagnostic takes. */
export interface Excerpt {
  readonly source: Source;
  readonly labels: readonly Label[];
}

/** A value in a file. */
export interface Place {
  readonly document: Document;
  readonly path: Path;
}

/** A parsed JSON or YAML file, whose readers point into the file when a value has the wrong type. */
export class Document {
  readonly #source: Source;
  readonly #root: unknown;
  readonly #locate: (path: Path) => Label | undefined;

  constructor(source: Source, root: unknown, locate: (path: Path) => Label | undefined) {
    this.#source = source;
    this.#root = root;
    this.#locate = locate;
    if (!isObject(root)) this.#refuse([], 'an object');
  }

  /** The value at a path. A null counts as absent. */
  get(path: Path): unknown {
    const child = (value: unknown, key: string | number): unknown =>
      Object.hasOwn(Object(value), key) ? Object(value)[key] : undefined;
    return path.reduce(child, this.#root) ?? undefined;
  }

  /** The string at a path. */
  string(path: Path): string {
    const value = this.get(path);
    if (typeof value !== 'string') return this.#refuse(path, 'a string');
    // A legacy code page does no harm in a description, but cannot be guessed where the text matters.
    if (value.includes('\ufffd')) {
      throw brokenManifest('is not UTF-8', this.excerpt(path, 'unreadable character'), 'Save it as UTF-8.');
    }
    return value;
  }

  /** The string at a path, trimmed, if there is a value. */
  optionalString(path: Path): string | undefined {
    return this.get(path) === undefined ? undefined : this.string(path).trim();
  }

  /** The version or specifier at a path. YAML reads an unquoted one, such as 2, as a number. */
  specifier(path: Path): string {
    const value = this.get(path);
    return typeof value === 'number' && /\.ya?ml$/.test(this.#source.name)
      ? `${value}`
      : this.string(path).trim();
  }

  /** The strings of the list at a path, if any. */
  strings(path: Path): string[] {
    const value = this.get(path) ?? [];
    if (!Array.isArray(value)) return this.#refuse(path, 'a list');
    return value.map((_, index) => this.string([...path, index]));
  }

  /** The keys of the object at a path, if any. */
  keys(path: Path): string[] {
    const value = this.get(path) ?? {};
    return isObject(value) ? Object.keys(value) : this.#refuse(path, 'an object');
  }

  /** Points at the value at a path. */
  excerpt(path: Path, message?: string): Excerpt {
    const label = this.#locate(path);
    return { source: this.#source, labels: label ? [{ ...label, message }] : [] };
  }

  #refuse(path: Path, expected: string): never {
    const field = path.length > 0 ? `"${path.join('.')}"` : 'the top level';
    const excerpt = this.excerpt(path, `expected ${expected}`);
    throw brokenManifest('has a value of the wrong type', excerpt, `Make ${field} ${expected}.`);
  }
}

/** Whether a parsed value is an object with named fields. */
export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
