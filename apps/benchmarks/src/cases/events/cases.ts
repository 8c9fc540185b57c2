import { type Case, entrantsOf } from '../../harness/case.js';
import { emitModel } from './listeners.js';

const signals = () => import('./signals.js');
const emitters = () => import('./emitters.js');

function signalCase(count: number): Case {
  return {
    name: `signal_${count}`,
    summary: `a synchronous emit of one number to ${count} ${count === 1 ? 'listener' : 'listeners'}`,
    size: 10_000,
    unit: 'ns',
    per: 'emit',
    model: (size) => emitModel(size, count),
    entrants: (['orrery', 'tseep', 'tapable', 'eventemitter3', 'node'] as const).map((library) =>
      entrantsOf(library, signals)((m) => m[library](count)),
    ),
    targets: [{ kind: 'speed', subject: 'orrery', bound: 1 }],
  };
}

/** Signals and emitters beside their peers. */
export const eventCases: readonly Case[] = [
  signalCase(1),
  signalCase(5),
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
      { kind: 'speed', subject: 'orrery', against: ['hookable', 'hookable (HookableCore)'], bound: 3 },
      { kind: 'speed', subject: 'orrery', against: ['emittery'], bound: 3 },
    ],
  },
];
