import { type Case, entrantsOf } from '../../harness/case.js';
import { calling, Prices } from './calls.js';

const relay = entrantsOf('orrery', () => import('./orrery-outbox.js'));
const pgBoss = entrantsOf('pg-boss', () => import('./pg-boss.js'));
const postgres: Case['service'] = async () =>
  (await import('../../../../../tests/support/postgres.js')).startPostgres();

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
    service: postgres,
    entrants: [
      relay((m) => m.outbox(20_000), '20,000 aggregates'),
      relay((m) => m.outbox(100), '100 aggregates'),
      pgBoss((m) => m.jobs()),
      entrantsOf('graphile-worker', () => import('./graphile-worker.js'))((m) => m.jobs),
    ],
    targets: [
      { kind: 'speed', subject: 'orrery (20,000 aggregates)', bound: 1 },
      { kind: 'speed', subject: 'orrery (100 aggregates)' },
    ],
  },
  {
    name: 'outbox_waiting',
    summary: 'deliver a backlog of 20,000 messages while a million delayed events wait',
    size: 20_000,
    unit: 'ns',
    per: 'message',
    maxRounds: 5,
    service: postgres,
    entrants: [
      relay((m) => m.outbox(20_000, { waiting: 50 }), 'a million waiting'),
      relay((m) => m.outbox(20_000), 'none waiting'),
    ],
    targets: [
      { kind: 'cost', subject: 'orrery (a million waiting)', against: ['orrery (none waiting)'], bound: 1.2 },
    ],
  },
  {
    name: 'outbox_due',
    summary: 'deliver 20,000 delayed messages that have come due, and mark them as delivered',
    size: 20_000,
    unit: 'ns',
    per: 'message',
    maxRounds: 5,
    service: postgres,
    entrants: [relay((m) => m.outbox(20_000, { delayed: true })), pgBoss((m) => m.jobs({ delayed: true }))],
    targets: [{ kind: 'speed', subject: 'orrery', bound: 1 }],
  },
];
