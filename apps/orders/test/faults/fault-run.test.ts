import { randomInt } from 'node:crypto';
import { expect, it, onTestFinished } from 'vitest';
import { hasNats } from '../../../../tests/support/nats.js';
import { startCluster } from './cluster.js';
import { runFaults } from './fault-run.js';

// `npm run test:faults` asks for the full form. That one is never skipped: without nats-server it fails.
const full = process.env.FAULT_RUN === 'full';
const size = full
  ? { orders: 10_000, kills: 24, seed: Number(process.env.FAULT_SEED || randomInt(2 ** 31)) }
  : { orders: 500, kills: 4, seed: 1 };

it.skipIf(!hasNats && !full)(
  `${size.orders} orders get one receipt each, in order, through ${size.kills} kills and a crash of each server (seed ${size.seed})`,
  async () => {
    const cluster = await startCluster();
    onTestFinished(cluster.stop);
    const { figures, problems } = await runFaults(cluster, size);
    if (full) console.table({ seed: size.seed, ...figures, problems: problems.length });
    expect(problems.slice(0, 20), cluster.log.slice(-4000)).toEqual([]);
    expect(figures).toMatchObject({ acknowledged: size.orders, receipts: size.orders, kills: size.kills });
    expect(figures.repeatedRequests).toBeGreaterThan(0);
  },
  full ? 1_800_000 : 240_000,
);
