import type { ElementType, TypeInfo } from './element-type.js';

/** Reads and writes the values of a plain type as little-endian bytes. */
export interface Codec {
  read(view: DataView, offset: number): unknown;
  write(view: DataView, offset: number, value: unknown): void;
}

/** Everything that the containers need to know about one element type. */
export interface Layout {
  readonly type: ElementType;
  readonly info: TypeInfo;
  /** Present if the type is plain. */
  readonly codec: Codec | undefined;
  accepts(value: unknown): boolean;
  /** The error for a value that it does not accept. */
  refusal(value: unknown): Error;
  /** An accepted value as storage gives it back: an `f32` rounded, a struct as a new object. */
  copy(value: unknown): unknown;
  /** Compares two copies as `Array.prototype.includes` would, a struct field by field. */
  equals(a: unknown, b: unknown): boolean;
  /** Makes a second value with a life of its own. Absent where a copy will do. */
  readonly clone: ((value: unknown) => unknown) | undefined;
  /** Drops a value, except for references that `successor` takes over. Absent if there is nothing to do. */
  readonly drop: ((value: unknown, failures: unknown[], successor?: unknown) => void) | undefined;
  /** For a struct: like `drop`, without the struct's own drop function. */
  readonly dropFields?: Layout['drop'];
}
