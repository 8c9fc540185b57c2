import { type Case, entrantsOf } from '../../harness/case.js';
import { scoresModel } from './scores.js';

const orrery = entrantsOf('orrery', () => import('./orrery.js'));
const koota = entrantsOf('koota', () => import('./koota.js'));

/** The React hooks beside koota's. */
export const reactCases: readonly Case[] = [
  {
    name: 'react_5k',
    summary: 'a frame and its rendering by react-dom, with 5,000 mounted components of which 50 change',
    size: 5000,
    unit: 'ns',
    per: 'step',
    model: scoresModel,
    entrants: [orrery((m) => m.values), orrery((m) => m.selector, 'selector'), koota((m) => m.koota)],
    targets: [
      { kind: 'cost', subject: 'orrery', bound: 1 },
      { kind: 'cost', subject: 'orrery (selector)', bound: 1 },
    ],
  },
];
