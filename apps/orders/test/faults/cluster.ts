import { setTimeout as delay } from 'node:timers/promises';
import { jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import pg from 'pg';
import { startNats } from '../../../../tests/support/nats.js';
import { startPostgres } from '../../../../tests/support/postgres.js';
import { launch } from '../service.js';

/** PostgreSQL, NATS, and two processes of the service that are started again whenever they end. */
export async function startCluster() {
  const [postgres, nats] = [await startPostgres(), await startNats()];
  const services = [];
  let running = true;

  const supervisors = [0, 1].map(async (slot) => {
    while (running) {
      const service = launch({ DATABASE_URL: postgres.url, NATS_URL: nats.url });
      services[slot] = service;
      const [url, exit] = [await service.listening, await service.exited];
      cluster.log += service.stderr;
      // A start may fail while a server is down. A service that is up must outlive both.
      if (url && exit !== 'SIGKILL')
        cluster.deaths.push(`a service ended with ${exit}: ${service.stderr.slice(-2000)}`);
      if (!url) await delay(200);
    }
  });

  const cluster = {
    ...{ postgres, nats, services },
    log: '',
    deaths: [],

    async query(text) {
      const client = new pg.Client(postgres.url);
      await client.connect();
      return (await client.query(text).finally(() => client.end())).rows;
    },

    /** What the broker has stored, has handed out, and still holds for the service. */
    async broker() {
      const connection = await connect({ servers: nats.url });
      try {
        const { consumers, streams } = await jetstreamManager(connection);
        const partitions = await consumers.list('orrery').next();
        const sum = (count) => partitions.reduce((total, info) => total + count(info), 0);
        const sizeOf = async (stream) => (await streams.info(stream)).state.messages;
        return {
          stored: await sizeOf('orrery'),
          deliveries: sum((info) => info.delivered.consumer_seq),
          waiting: sum((info) => info.num_pending + info.num_ack_pending) + (await sizeOf('orrery~receipts')),
        };
      } finally {
        await connection.close();
      }
    },

    async stop() {
      running = false;
      await Promise.all([...services.map((service) => service.end()), ...supervisors]);
      await Promise.all([postgres.stop(), nats.stop()]);
    },
  };
  return cluster;
}
