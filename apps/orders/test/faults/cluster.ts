import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import pg from 'pg';
import { startNats } from '../../../../tests/support/nats.js';
import { startPgBouncer } from '../../../../tests/support/pgbouncer.js';
import { startPostgres } from '../../../../tests/support/postgres.js';
import { startProxy } from '../../../../tests/support/proxy.js';
import { launch } from '../service.js';
import { bundleService } from './bundle.js';

export const REMINDER_MS = 2000;
export const TAKEOVER_MS = 1000;
const SETTINGS = { REMINDER_MS, TAKEOVER_MS, STOCKTAKE_CRON: '* * * * * *' };

/**
 * PostgreSQL, PgBouncer, NATS, and three processes of the service that are started again whenever they end.
 * Two go through the pooler. Each reaches its servers through proxies of its own.
 */
export async function startCluster() {
  const folder = mkdtempSync(join(tmpdir(), 'orrery-faults-'));
  const program = await bundleService(folder);
  const [postgres, nats] = [await startPostgres(), await startNats()];
  const pooler = await startPgBouncer(postgres.url);
  const slots = await Promise.all(
    [pooler, pooler, postgres].map(async ({ url }) => ({
      database: await startProxy(url),
      broker: await startProxy(nats.url),
      service: undefined,
      /** Whether it is going through an outage that a kill would cut short. */
      spared: false,
    })),
  );
  const pool = new pg.Pool({ connectionString: postgres.url, max: 2 }).on('error', () => {});
  let running = true;

  async function supervise(slot) {
    while (running) {
      const service = launch(
        { ...SETTINGS, DATABASE_URL: slot.database.url, NATS_URL: slot.broker.url },
        program,
      );
      slot.service = service;
      const [url, exit] = [await service.listening, await service.exited];
      cluster.log = (cluster.log + service.stderr).slice(-1_000_000);
      for (const [, code] of service.stderr.matchAll(/^\S.*?(ORRERY_\w+)/gm))
        cluster.reports[code] = (cluster.reports[code] ?? 0) + 1;
      // A start may fail while a server is down. A service that is up must outlive all.
      if (url && exit !== 'SIGKILL')
        cluster.deaths.push(`a service ended with ${exit}: ${service.stderr.slice(-2000)}`);
      if (!url) await delay(200);
    }
  }

  const cluster = {
    ...{ postgres, pooler, nats, slots },
    log: '',
    deaths: [],
    /** How often the services that have ended reported each code. */
    reports: {},

    query: async (text) => (await pool.query(text)).rows,

    async manage(use) {
      const connection = await connect({ servers: nats.url });
      try {
        return await use(await jetstreamManager(connection));
      } finally {
        await connection.close();
      }
    },

    /** What the broker has stored, has handed out, and still holds for the service. */
    broker: () =>
      cluster.manage(async ({ consumers, streams }) => {
        const partitions = await consumers.list('orrery').next();
        const sum = (count) => partitions.reduce((total, info) => total + count(info), 0);
        const sizeOf = async (stream) => (await streams.info(stream)).state.messages;
        return {
          stored: await sizeOf('orrery'),
          deliveries: sum((info) => info.delivered.consumer_seq),
          waiting: sum((info) => info.num_pending + info.num_ack_pending) + (await sizeOf('orrery~receipts')),
        };
      }),

    /** What a stuck run has left on the broker. */
    leftovers: () =>
      cluster.manage(async ({ consumers, streams }) => {
        const { state } = await streams.info('orrery~receipts', { subjects_filter: '>' });
        const all = [
          await consumers.list('orrery').next(),
          await consumers.list('orrery~receipts').next(),
        ].flat();
        const busy = all.filter(
          (info) => info.name.startsWith('tickets') || info.num_pending + info.num_ack_pending > 0,
        );
        return JSON.stringify({ state, consumers: busy.map(({ config: _, ...info }) => info) });
      }),

    async stopServices() {
      running = false;
      await Promise.all([...slots.map(({ service }) => service.end()), ...supervisors]);
    },

    async stop() {
      await cluster.stopServices();
      await pool.end();
      const proxies = slots.flatMap(({ database, broker }) => [database, broker]);
      await Promise.all([...proxies, pooler, postgres, nats].map((part) => part.stop()));
      rmSync(folder, { recursive: true });
    },
  };
  const supervisors = slots.map(supervise);
  return cluster;
}
