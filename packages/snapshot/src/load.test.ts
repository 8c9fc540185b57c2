import { readFileSync } from 'node:fs';
import { ChildOf, MAX_ENTITIES, World } from '@orrery/ecs';
import { load, save } from '@orrery/snapshot';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { contents, emptyApp, Frozen, framed, Position, Settings, sampleApp, thrown } from '../test/worlds.js';

const fixture = (name) => readFileSync(new URL(`../test/fixtures/${name}`, import.meta.url));
const binary = fixture('version-1.orrery');
const json = fixture('version-1.json').toString();
const stateOf = (app) => [contents(app.resource(World)), app.findResource(Settings)];

function occupiedApp() {
  const app = emptyApp().insertResource(Settings, 'untouched');
  app.resource(World).spawn(Position({ x: 7 }));
  return app;
}

const UNTOUCHED = stateOf(occupiedApp());

/** The error of a load, which must have changed nothing. */
function refusal(data, options) {
  const app = occupiedApp();
  const error = thrown(() => load(app, data, options));
  expect(stateOf(app)).toEqual(UNTOUCHED);
  return error;
}

function edited(edit) {
  const document = JSON.parse(json);
  edit(document);
  return JSON.stringify(document);
}

describe('version 1', () => {
  it.each([
    ['binary', binary],
    ['binary at an odd offset', Buffer.concat([Buffer.alloc(3), binary]).subarray(3)],
    ['binary as an ArrayBuffer', new Uint8Array(binary).buffer],
    ['JSON', json],
    ['JSON with a byte-order mark', `\ufeff${json}`],
    ['JSON as a Windows editor saves it', Buffer.from(`\ufeff${json.replaceAll('\n', '\r\n')}`)],
    ['JSON in UTF-16', Buffer.from(`\ufeff${json}`, 'utf16le')],
  ])('loads from %s', (_, data) => {
    const app = occupiedApp();
    load(app, data);
    expect(stateOf(app)).toEqual(stateOf(sampleApp()));
  });

  it('has the frame and the standard CRC-32 that the manual gives', () => {
    expect(framed(binary.subarray(16, -4))).toEqual(binary);
  });
});

describe('a damaged binary snapshot', () => {
  it('is refused when cut at any length', () => {
    for (let length = 0; length < binary.length; length++) {
      expect(refusal(binary.subarray(0, length)).code).toBe('ORRERY_SNAPSHOT_TRUNCATED');
    }
  });

  it('is refused with a flipped bit in any byte', () => {
    for (let at = 0; at < binary.length; at++) {
      const bytes = Uint8Array.from(binary);
      bytes[at] ^= 1 << (at % 8);
      expect(refusal(bytes).code).toMatch(/^ORRERY_SNAPSHOT_/);
    }
  });

  const HUGE = [0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x7f];
  const F64_COMPONENT = [1, 2, 65, 1, 2, 120, 1];

  it.each([
    ['a count of components', [...HUGE], 'past its end'],
    ['a length of a name', [1, ...HUGE], 'past its end'],
    ['a count of groups', [0, ...HUGE], 'past its end'],
    ['a count of entities', [0, 1, ...HUGE], 'past its end'],
    ['a column without its bytes', [...F64_COMPONENT, 1, 2, 4, 4, 1, 0, 0, 0], 'past its end'],
    ['an endless number', Array(12).fill(0xff), 'too large'],
    ['an empty group', [0, 1, 0, 0, 0], '0 entities'],
    ['slot 0', [0, 1, 1, 0, 0, 0], 'out of range'],
    ['an unknown field type', [1, 2, 65, 1, 2, 120, 99, 0, 0], 'no field type 99'],
    ['a name twice', [2, 2, 65, 0, 2, 65, 0, 0, 0], '"A" twice'],
    ['bad UTF-8', [1, 2, 0xff, 0, 0, 0], 'cannot be decoded'],
    ['bytes after the resources', [0, 0, 0, 0], 'follow its resources'],
  ])('is refused for %s, although its checksum holds', (_, body, problem) => {
    expect(refusal(framed(body))).toMatchObject({
      code: 'ORRERY_SNAPSHOT_CORRUPT',
      message: expect.stringContaining(problem),
    });
  });
});

describe('edited JSON', () => {
  const positioned = (document) => document.entities.find(({ components }) => components.Position);

  it.each([
    ['a misspelt key', (d) => Object.assign(d, { resource: {} }), 'unknown key "resource"'],
    [
      'a misspelt field',
      (d) => Object.assign(positioned(d).components.Position, { z: 1 }),
      'unknown key "z"',
    ],
    ['a missing field', (d) => delete positioned(d).components.Position.y, 'type f32 for "y"'],
    [
      'text for a number',
      (d) => Object.assign(positioned(d).components.Position, { x: '1' }),
      'type f32 for "x"',
    ],
    [
      'an unlisted component',
      (d) => delete d.components.Frozen,
      '"Frozen", which "components" does not list',
    ],
    [
      'a fraction as an id',
      (d) => Object.assign(d.entities[0], { id: 1.5 }),
      'entities[0] has no valid "id"',
    ],
    ['an id twice', (d) => d.entities.push(d.entities[0]), 'cannot both be alive'],
    ['an unknown tag', (d) => Object.assign(d.resources, { Settings: { $: 'Date' } }), 'unknown "$" value'],
    [
      'a parent that is not there',
      (d) => d.entities.push({ id: 9, components: { ChildOf: { target: 99 } } }),
      'living target',
    ],
    ['its own parent', (d) => d.entities.push({ id: 9, components: { ChildOf: { target: 9 } } }), 'cycle'],
  ])('is refused for %s', (_, edit, problem) => {
    expect(refusal(edited(edit)).message).toContain(problem);
  });

  it('is refused when nested without end', () => {
    const text = json.replace('"name":"a"', `"name":${'['.repeat(50_000)}${']'.repeat(50_000)}`);
    expect(refusal(text).code).toBe('ORRERY_SNAPSHOT_CORRUPT');
  });

  it('puts a child with no rank after its siblings', () => {
    const app = emptyApp();
    const root = 2 ** 25 + 1;
    load(
      app,
      edited((d) => d.entities.unshift({ id: 9, components: { ChildOf: { target: root } } })),
    );
    expect(app.resource(World).related(root, ChildOf)).toEqual([3, 2, 9]);
  });
});

describe('limits', () => {
  it('refuses a newer version of either form', () => {
    expect(refusal(framed([], 3)).code).toBe('ORRERY_SNAPSHOT_NEWER_VERSION');
    expect(refusal(edited((d) => Object.assign(d, { version: 3, more: 1 }))).code).toBe(
      'ORRERY_SNAPSHOT_NEWER_VERSION',
    );
  });

  it.each(['name,mass', '{"name":"a package"}', '[]', '', Buffer.from('\x89PNG\r\n', 'latin1')])(
    'tells that %j is no snapshot',
    (data) => expect(refusal(data).code).toBe('ORRERY_SNAPSHOT_NOT_A_SNAPSHOT'),
  );

  it.each([[binary], [json]])('refuses data over maxBytes, and takes data at it', (data) => {
    expect(refusal(data, { maxBytes: data.length - 1 }).code).toBe('ORRERY_SNAPSHOT_TOO_LARGE');
    expect(load(emptyApp(), data, { maxBytes: data.length })(2)).toBe(2);
  });

  it.each([false, true])('does not let one high id size the index (merge: %s)', (merge) => {
    const lone = (id) => edited((d) => Object.assign(d, { entities: [{ id, components: { Frozen: {} } }] }));
    expect(refusal(lone(MAX_ENTITIES), { merge }).code).toBe('ORRERY_SNAPSHOT_TOO_SPARSE');
    const app = emptyApp();
    const map = load(app, lone(2_200_000), { merge, maxSlot: 2_200_000 });
    expect(app.resource(World).has(map(2_200_000), Frozen)).toBe(true);
  });
});

describe.each([
  ['binary', [...binary.subarray(16, -4)], fc.oneof(fc.nat(16), fc.nat(255)), framed],
  ['JSON', [...json], fc.constantFrom(...'0123456789-e.$n"{}[],: '), (units) => units.join('')],
])('seeded mutations of %s', (_, original, unit, assemble) => {
  it('either load and save again, or are refused with a code and change nothing', () => {
    const outcomes = new Set();
    const edit = fc.tuple(fc.noBias(fc.nat(original.length)), fc.nat(2), fc.array(unit, { maxLength: 2 }));
    const property = fc.property(
      fc.array(edit, { minLength: 1, maxLength: 2 }),
      fc.boolean(),
      (edits, merge) => {
        const units = [...original];
        for (const [at, removed, inserted] of edits)
          units.splice(at, removed || inserted.length, ...inserted);
        const app = occupiedApp();
        try {
          load(app, assemble(units), { merge, allowDrop: true, maxSlot: 10_000 });
        } catch (error) {
          outcomes.add(error.code);
          expect(error.code).toMatch(/^ORRERY_(SNAPSHOT|ECS)_/);
          expect(stateOf(app)).toEqual(UNTOUCHED);
          return;
        }
        outcomes.add('loaded');
        const again = emptyApp();
        load(again, save(app));
        expect(stateOf(again)).toEqual(stateOf(app));
      },
    );
    fc.assert(property, { seed: 3, numRuns: 2000 });
    expect([...outcomes]).toEqual(expect.arrayContaining(['loaded', 'ORRERY_SNAPSHOT_CORRUPT']));
  });
});
