import { type Case, entrantsOf } from '../../harness/case.js';
import { calling, Prices } from './calls.js';

const relay = entrantsOf('orrery', () => import('./orrery-outbox.js'));

/** The bus and its outbox beside their peers. */
export const busCases: readonly Case[] = [
  {
    name: 'command_call',
    summary: 'an awaited in-process command, with an async handler and one dependency',
    size: 1000,
    unit: 'ns',
    per: 'call',
    model: (size) => calling(size, async (quantity) => quantity * new Prices().each),
    entrants: [
      entrantsOf('orrery', () => import('./orrery-calls.js'))((m) => m.calls),
      entrantsOf('@nestjs/cqrs', () => import('./nest-calls.js'))((m) => m.calls),
    ],
    targets: [{ kind: 'speed', subject: 'orrery', bound: 1 }],
  },
  {
    name: 'outbox_relay',
    summary: 'deliver a backlog of 20,000 messages from one Postgres, and mark them as delivered',
    size: 20_000,
    unit: 'ns',
    per: 'message',
    maxRounds: 5,
    service: async () => (await import('../../../../../tests/support/postgres.js')).startPostgres(),
    entrants: [
      relay((m) => m.outbox(20_000), '20,000 aggregates'),
      relay((m) => m.outbox(100), '100 aggregates'),
      entrantsOf('pg-boss', () => import('./pg-boss.js'))((m) => m.jobs),
      entrantsOf('graphile-worker', () => import('./graphile-worker.js'))((m) => m.jobs),
    ],
    targets: [
      { kind: 'speed', subject: 'orrery (20,000 aggregates)', bound: 1 },
      { kind: 'speed', subject: 'orrery (100 aggregates)' },
    ],
  },
];
