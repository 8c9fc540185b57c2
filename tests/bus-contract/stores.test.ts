import { setTimeout as sleep } from 'node:timers/promises';
import { MemoryStore } from '@orrery/bus/testing';
import { attachPostgres } from '@orrery/bus-postgres';
import { afterAll, beforeAll, describe } from 'vitest';
import { startPglite } from '../../packages/bus-postgres/test/pglite.js';
import { startPostgres } from '../support/postgres.js';
import { storeContract } from './contract.js';
import { RETRY } from './processes.js';

describe('in memory', () => {
  storeContract(() => {
    const store = new MemoryStore({ retry: RETRY });
    return {
      attach: (bus) => store.attach(bus),
      now: () => store.now.getTime(),
      pass: (time) => store.advance(time),
    };
  });
});

const engines = {
  async PGlite() {
    const pglite = await startPglite();
    return { source: { pglite }, stop: () => pglite.close() };
  },
  async PostgreSQL() {
    const server = await startPostgres({ fsync: 'off' });
    return { source: { url: server.url }, stop: server.stop };
  },
};

describe.each(Object.keys(engines))('on %s', (name) => {
  let engine: Awaited<ReturnType<(typeof engines)[keyof typeof engines]>>;
  let schemas = 0;
  beforeAll(async () => {
    engine = await engines[name]();
  });
  afterAll(() => engine.stop());
  storeContract(() => {
    const options = {
      ...engine.source,
      schema: `contract_${schemas++}`,
      relay: { ...RETRY, pollInterval: 20 },
    };
    return { attach: (bus) => attachPostgres(bus, options), now: Date.now, pass: sleep };
  });
});
