import { type Case, entrantsOf, type Workload } from '../../harness/case.js';

const orrery = entrantsOf('orrery', () => import('./orrery.js'));
const plain = entrantsOf('plain copy', () => import('./plain.js'));

/** Each step adds one to the last entity's x, records, spoils the first and the last, and rewinds. */
function rewindModel(size: number): Workload {
  const x = Float32Array.from({ length: size }, (_, i) => i);
  return { step: () => void x[size - 1]!++, read: () => x };
}

/** Recording and rewinding a world. */
export const rollbackCases: readonly Case[] = [
  {
    name: 'rewind_100k',
    summary: 'record 100,000 entities (two f32 fields and a u8) in a history of 8, and rewind them',
    size: 100_000,
    unit: 'ns',
    per: 'step',
    model: rewindModel,
    entrants: [
      orrery((m) => (size) => m.rewind(size, 'nothing'), 'History'),
      orrery((m) => (size) => m.rewind(size, 'children'), 'a tenth are children'),
      orrery((m) => (size) => m.rewind(size, 'watcher'), 'a changed filter watches'),
      plain((m) => m.rewind),
    ],
    targets: [
      { kind: 'cost', subject: 'orrery (History)', against: ['plain copy'], bound: 3 },
      { kind: 'cost', subject: 'orrery (a tenth are children)', against: ['plain copy'] },
      { kind: 'cost', subject: 'orrery (a changed filter watches)', against: ['plain copy'] },
    ],
  },
];
