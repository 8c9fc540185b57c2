import * as containers from '@orrery/containers';
import * as ecs from '@orrery/ecs';
import { optional, questions, uncheckedFlags, usersOwn } from '../accepted.js';
import { noop, Score, yes } from '../fixtures.js';
import { alike, on, options } from '../subject.js';

function filled(vec, ...type) {
  vec.push(...type, 1);
  vec.push(...type, 2);
  return vec;
}

export const modules = { containers };

export const subjects = [
  on('containers', () => containers, {
    key: () => ['Key', noop, options({ clone: noop, is: yes })],
    ref: () => ['Ref', options({ clone: noop, is: yes, drop: noop })],
    struct: () => ['Point', { x: 'f32' }, options({ clone: noop, drop: noop })],
    fits: () => ['f32', 1],
    ...alike('isFieldType typeInfo', 'f32'),
    isKey: () => [Score],
    storedNameOf: () => [ecs.World],
    BorrowCell: () => [1, options({ checks: true })],
    ChunkVec: () => ['f32', options({ chunkCapacity: 4, allocator: containers.heapAllocator })],
    ...alike('SetList TypeMap', [[Score, 1]]),
    ...alike('AnyBox PackedVec UniVec'),
  }),
  on('AnyBox', () => containers.AnyBox, { of: () => ['u8', 1], fromBytes: () => ['u8', new Uint8Array(1)] }),
  on('box', () => containers.AnyBox.of('u8', 1), {
    set: () => ['u8', 1],
    ...alike('holds get tryGet take tryTake', 'u8'),
  }),
  on('cell', () => new containers.BorrowCell(1), alike('read write tryRead tryWrite', noop)),
  on('chunkVec', () => filled(new containers.ChunkVec('f32')), {
    as: () => ['f32'],
    ...alike('push get swapRemove truncate forget reserve', 1),
    ...alike('set replace swap resize', 1, 0),
    pushWith: () => [() => 1],
    resizeWith: () => [3, () => 1],
    chunk: () => [0],
    clone: () => [options({ chunkCapacity: 4, allocator: containers.heapAllocator })],
  }),
  on('packedVec', () => filled(new containers.PackedVec(), 'u8'), {
    reserve: () => [1, 1],
    ...alike('push get includes', 'u8', 1),
    ...alike('pop first last', 'u8'),
    set: () => ['u8', 0, 1],
    ...alike('peekType truncate', 1),
    ...alike('append equals', new containers.PackedVec()),
  }),
  on('Pointer', () => containers.Pointer, {
    readonly: () => ['u8', new ArrayBuffer(4), 1, options({ checks: true })],
    writable: () => ['u8', new ArrayBuffer(4), 1, options({ checks: true })],
    dangling: () => ['u8'],
  }),
  on('pointer', () => containers.Pointer.writable('u8', new ArrayBuffer(4), 1), {
    ...alike('write add sub', 1),
    cast: () => ['i8'],
    compare: (pointer) => [pointer],
    equals: (pointer) => [pointer],
  }),
  on('list', () => new containers.SetList([['a', 1]]), {
    ...alike('has get delete positionOf', 'a'),
    ...alike('set pushBack pushFront', 'a', 1),
    ...alike('insertAfter insertBefore', 'a', 'b', 1),
    at: (list) => [list.positionOf('a')],
    keys: (list) => [list.positionOf('a')],
    values: (list) => [list.positionOf('a')],
    entries: (list) => [list.positionOf('a')],
  }),
  on('typeMap', () => new containers.TypeMap([[Score, 1]]), {
    ...alike('get require has delete take', Score),
    ...alike('set replace getOrInsert', Score, 1),
    getOrCreate: () => [containers.key('Other'), () => 1],
    update: () => [Score, () => 1],
    extend: () => [[[Score, 1]]],
  }),
  on('UniVec', () => containers.UniVec, { from: () => ['u8', [1]] }),
  on('uniVec', () => filled(new containers.UniVec(), 'u8'), {
    ...alike('holds ensure pop view take values tryEnsure tryPop tryView tryTake', 'u8'),
    ...alike('push get setLast remove tryPush tryGet trySetLast tryRemove', 'u8', 1),
    ...alike('insert replace tryInsert tryReplace', 'u8', 1, 1),
    reserve: () => [1],
  }),
];

export const accepted = [
  ...usersOwn(
    'containers.BorrowCell 0',
    'list.has,get,delete,positionOf 0',
    'list.set,pushBack,pushFront 0,1',
    'list.insertAfter,insertBefore 1,2',
    'typeMap.set,replace,getOrInsert 1',
  ),
  ...questions(
    'box.holds,tryGet,tryTake 0',
    'containers.fits 0,1',
    'containers.isFieldType,isKey 0',
    'list.at 0,0.slot',
    'packedVec.includes 1',
    'packedVec.peekType 0',
    'pointer.equals 0',
    'uniVec.holds,tryEnsure,tryPop,tryView,tryTake 0',
    'uniVec.tryPush,tryGet,trySetLast,tryRemove 0,1',
    'uniVec.tryInsert,tryReplace 0,1,2',
  ),
  ...optional(
    'cell.read,write,tryRead,tryWrite 0',
    'chunkVec.forget 0',
    'containers.key 1',
    'containers.ref,SetList,TypeMap 0',
    'list.keys,values,entries 0',
    'packedVec.reserve 1',
    'Pointer.readonly,writable 2',
  ),
  ...uncheckedFlags('containers.BorrowCell 1.checks', 'Pointer.readonly,writable 3.checks'),
];

export const exempt = ['Pointer'];
