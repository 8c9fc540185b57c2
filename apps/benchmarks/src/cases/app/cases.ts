import { type Case, entrantsOf } from '../../harness/case.js';
import { countingModel } from '../../harness/check.js';

const systems = () => import('./systems.js');
const startUp = () => import('./start-up.js');
const steady = entrantsOf('orrery', () => import('./steady-frame.js'));
const FORMS = ['rowKernel', 'chunks', 'rows'] as const;
const STEADY = { size: 50_000, maxRounds: 1 };

/** What the app itself costs. */
export const appCases: readonly Case[] = [
  {
    name: 'empty_systems',
    summary: 'a frame of 100 empty systems',
    size: 100,
    unit: 'ns',
    per: 'step',
    model: () => countingModel((frames) => [frames]),
    entrants: [
      entrantsOf('orrery', systems)((m) => m.emptySystems),
      entrantsOf('plain loop', systems)((m) => m.plainLoop),
    ],
    targets: [{ kind: 'cost', subject: 'orrery', bound: 3 }],
  },
  {
    name: 'start_up',
    summary: 'a process that imports and runs an empty App',
    size: 5,
    unit: 'ns',
    per: 'process',
    entrants: [
      entrantsOf('orrery', startUp)((m) => m.emptyApp),
      entrantsOf('node', startUp)((m) => m.emptyModule, 'ES module'),
      entrantsOf('node', startUp)((m) => m.emptyScript, '--eval'),
    ],
    targets: [
      { kind: 'cost', subject: 'orrery', against: ['node (ES module)'] },
      { kind: 'cost', subject: 'orrery', against: ['node (--eval)'] },
    ],
  },
  {
    ...STEADY,
    name: 'steady_collections',
    summary: 'garbage collections in 50,000 frames that move 200 bodies and pass on an event',
    unit: 'count',
    per: 'run',
    entrants: FORMS.map((form) =>
      steady((m) => m.steadyFrames(form, ({ collections }) => collections), form),
    ),
    targets: FORMS.map((form) => ({ kind: 'limit', subject: `orrery (${form})`, bound: 0 })),
  },
  {
    ...STEADY,
    name: 'steady_garbage',
    summary: 'what those frames allocate, which would show even if it were too little for a collection',
    unit: 'B',
    per: 'frame',
    entrants: FORMS.map((form) =>
      steady((m) => m.steadyFrames(form, ({ bytes }, count) => bytes / count), form),
    ),
    targets: [],
  },
  {
    name: 'reload_memory',
    summary: 'what 10,000 hot reloads of a component, a kernel, queries and observers leave behind',
    size: 10_000,
    maxRounds: 1,
    unit: 'B',
    per: 'reload',
    entrants: [entrantsOf('orrery', () => import('./reloads.js'))((m) => m.reloads)],
    targets: [{ kind: 'limit', subject: 'orrery', bound: 100 }],
  },
];
