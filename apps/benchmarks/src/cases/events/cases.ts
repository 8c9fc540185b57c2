import { type Case, entrantsOf } from '../../harness/case.js';
import { emitModel } from './listeners.js';
import type { Company } from './signals.js';

const LIBRARIES = ['orrery', 'tseep', 'tapable', 'eventemitter3', 'node'] as const;
const signals = () => import('./signals.js');
const emitters = () => import('./emitters.js');

function signalCase(name: string, listeners: string, count: number, company: Company): Case {
  return {
    name,
    summary: `a synchronous emit of one number to ${listeners}`,
    size: 10_000,
    unit: 'ns',
    per: 'emit',
    model: (size) => emitModel(size, count),
    entrants: LIBRARIES.map((library) => entrantsOf(library, signals)((m) => m[library](count, company))),
    targets: [{ kind: 'speed', subject: 'orrery', bound: company === 'own site' ? 1 : undefined }],
  };
}

/** Signals and emitters beside their peers. */
export const eventCases: readonly Case[] = [
  signalCase('signal_1', '1 listener', 1, 'own site'),
  signalCase('signal_5', '5 listeners', 5, 'own site'),
  signalCase(
    'signal_shared',
    '5 listeners, from a call site that serves other signals too',
    5,
    'shared site',
  ),
  signalCase('signal_alone', '5 listeners, in a process with no other signal', 5, 'alone'),
  {
    name: 'emitter_5',
    summary: 'an awaited emit to 5 async subscribers in series',
    size: 1000,
    unit: 'ns',
    per: 'emit',
    model: (size) => emitModel(size, 5),
    entrants: [
      ...(['orrery', 'tapable', 'hookable', 'emittery'] as const).map((library) =>
        entrantsOf(library, emitters)((m) => m[library]),
      ),
      entrantsOf('hookable', emitters)((m) => m.hookableCore, 'HookableCore'),
    ],
    targets: [
      { kind: 'speed', subject: 'orrery', against: ['tapable'], bound: 0.9 },
      { kind: 'speed', subject: 'orrery', against: ['hookable'], bound: 3 },
      { kind: 'speed', subject: 'orrery', against: ['hookable (HookableCore)'] },
      { kind: 'speed', subject: 'orrery', against: ['emittery'], bound: 3 },
    ],
  },
];
