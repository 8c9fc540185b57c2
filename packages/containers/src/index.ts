export { type Allocator, heapAllocator } from './allocator.js';
export type {
  FieldType,
  FieldValue,
  RefType,
  ScalarArray,
  ScalarArrays,
  ScalarArrayType,
  ScalarType,
} from './element.js';
export { fits, isFieldType, ref, scalarArrays } from './element.js';
export { type ClassKey, isKey, type Key, type KeyOptions, key, type TypeKey } from './key.js';
export { type ListPosition, SetList } from './set-list/set-list.js';
export { type ReadonlyTypeMap, TypeMap } from './type-map/type-map.js';
