import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as containers from '@orrery/containers';
import * as ecs from '@orrery/ecs';
import * as snapshot from '@orrery/snapshot';
import * as snapshotFiles from '@orrery/snapshot/node';
import { afterAll } from 'vitest';
import { nullAsLeftOut, optional, otherForm } from '../accepted.js';
import { noop, Position, world } from '../fixtures.js';
import { alike, on, options } from '../subject.js';

const Mesh = containers.ref('Mesh');
const folder = mkdtempSync(join(tmpdir(), 'orrery-misuse-'));
const file = join(folder, 'world.bin');
writeFileSync(file, 'saved');
afterAll(() => rmSync(folder, { recursive: true }));

export const modules = { snapshot, snapshotFiles };

export const subjects = [
  on('snapshot', () => snapshot, {
    ...alike('save saveJson', world(), [Position], options({ codecs: [] })),
    load: () => [
      world(),
      snapshot.save(world(), [Position]),
      [Position],
      options({
        codecs: [],
        merge: true,
        migrations: [],
        allowDrop: true,
        dropEvents: true,
        maxBytes: 1000,
        maxSlot: 1000,
      }),
    ],
    codec: () => [Mesh, { encode: noop, decode: noop }],
    migration: () => [ecs.component('Place', { x: 'f32' }), Position, noop],
  }),
  on(
    'snapshotFiles',
    () => snapshotFiles,
    { readSnapshot: () => [file, options({ maxBytes: 100 })], writeSnapshot: () => [file, 'saved'] },
    { doesIo: true },
  ),
];

export const accepted = [
  ...optional('snapshot.save,saveJson 1'),
  ...nullAsLeftOut('snapshot.load 3', 'snapshot.save,saveJson 1,2'),
  ...otherForm(['array'], 'snapshot.load 3.allowDrop'),
  ...otherForm(['object'], 'snapshot.save,saveJson 1'),
];
