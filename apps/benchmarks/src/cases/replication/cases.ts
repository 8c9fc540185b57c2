import { type Case, type Entrant, entrantsOf, type Setup, type Target } from '../../harness/case.js';
import { bytesOf, type SceneMaker, sceneModel, tickOf } from './scene.js';

const orrery = entrantsOf('orrery', () => import('./orrery.js'));
const audience = entrantsOf('orrery', () => import('./audience.js'));
const colyseus = entrantsOf('@colyseus/schema', () => import('./colyseus.js'));
const bitecs = entrantsOf('bitecs', () => import('./bitecs.js'));

const SIZE = 10_000;
const COLYSEUS = ['@colyseus/schema'];
const BITECS = ['bitecs (diff)', 'bitecs (told what moved)'];

interface Motion {
  readonly name: string;
  readonly words: string;
  readonly stride: number;
}

const ALL: Motion = { name: 'all', words: 'all move', stride: 1 };
const FEW: Motion = { name: 'few', words: 'every hundredth moves', stride: 100 };

function libraries(setUp: (make: SceneMaker) => Setup): Entrant[] {
  return [
    orrery((m) => setUp(m.scene)),
    colyseus((m) => setUp(m.scene)),
    bitecs((m) => setUp(m.diffing), 'diff'),
    bitecs((m) => setUp(m.told), 'told what moved'),
  ];
}

function timeCase({ name, words, stride }: Motion, overColyseus: number, overBitecs?: number): Case {
  const setUp = (make: SceneMaker) => (size: number) => tickOf(make(size, stride));
  const targets: Target[] = [
    { kind: 'speed', subject: 'orrery', against: COLYSEUS, bound: overColyseus },
    { kind: 'speed', subject: 'orrery', against: BITECS, bound: overBitecs },
  ];
  return {
    name: `replicate_${name}_time`,
    summary: `a tick of 10,000 entities (two f32 fields and a u8) from a server's world to a client's, when ${words}`,
    size: SIZE,
    unit: 'ns',
    per: 'step',
    model: (size) => sceneModel(size, stride),
    entrants: [...libraries(setUp), orrery((m) => setUp(m.watched), 'a changed filter watches')],
    targets,
  };
}

function bytesCase({ name, words, stride }: Motion, share: number): Case {
  return {
    name: `replicate_${name}_bytes`,
    summary: `what a server sends for a tick of 10,000 entities, when ${words}`,
    size: SIZE,
    unit: 'B',
    per: 'tick',
    maxRounds: 1,
    entrants: libraries((make) => (size) => bytesOf(make, size, stride)),
    targets: [{ kind: 'cost', subject: 'orrery', against: COLYSEUS, bound: share }],
  };
}

function audienceCase({ name, words, stride }: Motion): Case {
  return {
    name: `replicate_${name}_clients`,
    summary: `the server's part of that tick for 1 and for 100 clients with the same view, when ${words}`,
    size: SIZE,
    unit: 'ns',
    per: 'tick',
    entrants: [
      audience((m) => (size) => m.serverCost(size, stride, 1), '1 client'),
      audience((m) => (size) => m.serverCost(size, stride, 100), '100 clients'),
    ],
    targets: [{ kind: 'cost', subject: 'orrery (100 clients)', against: ['orrery (1 client)'], bound: 3 }],
  };
}

/** Replication beside @colyseus/schema and bitECS's serialisers. */
export const replicationCases: readonly Case[] = [
  timeCase(ALL, 10, 1),
  bytesCase(ALL, 0.7),
  audienceCase(ALL),
  timeCase(FEW, 0.5),
  bytesCase(FEW, 0.8),
  audienceCase(FEW),
];
