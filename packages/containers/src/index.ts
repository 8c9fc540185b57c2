export { type Allocator, heapAllocator } from './allocator.js';
export { AnyBox } from './any-box/any-box.js';
export { BorrowCell } from './borrow-cell/borrow-cell.js';
export type { ReadGuard, WriteGuard } from './borrow-cell/guard.js';
export { ChunkVec, type ChunkVecOptions } from './chunk-vec/chunk-vec.js';
export type {
  ElementOptions,
  FieldType,
  FieldValue,
  RefType,
  ScalarArray,
  ScalarArrays,
  ScalarArrayType,
  ScalarType,
} from './element.js';
export { fits, isFieldType, ref, scalarArrays } from './element.js';
export {
  type ClassKey,
  isKey,
  type Key,
  type KeyOptions,
  key,
  type PrivateClassKey,
  storedNameOf,
  type TypeKey,
} from './key.js';
export type { PackedReader } from './packed-vec/packed-reader.js';
export { PackedVec } from './packed-vec/packed-vec.js';
export { Pointer, type PointerOptions } from './pointer/pointer.js';
export { type ListPosition, SetList } from './set-list/set-list.js';
export { type ReadonlyTypeMap, TypeMap } from './type-map/type-map.js';
export type { ElementType, ElementValue, ElementView, PlainType, TypeInfo } from './types/element-type.js';
export { typeInfo } from './types/layout-of.js';
export { type StructFields, type StructType, type StructValue, struct } from './types/struct.js';
export type { StructUpdate } from './types/update.js';
export { UniVec } from './uni-vec/uni-vec.js';
