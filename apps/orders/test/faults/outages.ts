import { setTimeout as delay } from 'node:timers/promises';

/** About twenty messages. */
const LAST_ROOM = 8000;
const LARGE_STREAM = 2 ** 30;

/** Leaves a process out of the kills, so that it has to get over what is done to it. */
async function sparing(slot, traffic, outage) {
  slot.spared = true;
  await traffic.until('a service', () => slot.service.url);
  await traffic.untilBusy(slot);
  await outage();
  await traffic.until('a service to recover', async () => {
    const health = slot.service.get('/health', { signal: AbortSignal.timeout(2000) });
    return (await health.catch(() => undefined))?.status === 200;
  });
  slot.spared = false;
}

/** What was sent meanwhile arrives late, when the silence ends. */
const silence =
  (link) =>
  ({ slot, time, traffic }) =>
    sparing(slot, traffic, async () => {
      slot[link].silence();
      await delay(time);
      slot[link].resume();
    });

const crash =
  (server) =>
  async ({ cluster }) => {
    await cluster[server].halt({ crash: true });
    await delay(500);
    await cluster[server].resume();
  };

/** Sets the limit of the stream. With one, the services write to it as they do to a stream that may fill up. */
export function limitStream(cluster, max_bytes = LARGE_STREAM) {
  return cluster.manage(({ streams }) => streams.update('orrery', { max_bytes }));
}

/** What goes wrong besides the kills. Each lasts for about `time`, and then ends. */
export const outages = {
  freeze: ({ slot, time, traffic }) =>
    sparing(slot, traffic, async () => {
      slot.service.signal('SIGSTOP');
      await delay(time);
      slot.service.signal('SIGCONT');
    }),
  silentDatabase: silence('database'),
  silentBroker: silence('broker'),

  async fullStream({ cluster, time, traffic }) {
    const size = () => cluster.manage(async ({ streams }) => (await streams.info('orrery')).state.bytes);
    const limit = (await size()) + LAST_ROOM;
    await limitStream(cluster, limit);
    await traffic.until('the stream to fill', async () => (await size()) > limit - 1000, 100);
    await delay(time);
    await limitStream(cluster);
  },

  async closedCarrier({ cluster, time }) {
    await cluster.query('UPDATE carrier SET open = false');
    await delay(time);
    await cluster.query('UPDATE carrier SET open = true');
  },

  poolerCrash: crash('pooler'),
  postgresCrash: crash('postgres'),
  natsCrash: crash('nats'),
};
