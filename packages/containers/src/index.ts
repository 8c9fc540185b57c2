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
export { type ClassKey, type Key, key, type TypeKey } from './key.js';
