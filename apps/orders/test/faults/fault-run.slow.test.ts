import { randomInt } from 'node:crypto';
import { expect, it, onTestFinished } from 'vitest';
import { hasNats } from '../../../../tests/support/nats.js';
import { hasPgBouncer } from '../../../../tests/support/pgbouncer.js';
import { startCluster } from './cluster.js';
import { runFaults } from './fault-run.js';
import { outages } from './outages.js';

// `npm run test:faults` asks for the full form. That one is never skipped: without its servers it fails.
const { FAULT_RUN, FAULT_KILLS, FAULT_SEED } = process.env;
const full = FAULT_RUN === 'full';
const kills = full ? Number(FAULT_KILLS || 100) : 20;
const seed = full ? Number(FAULT_SEED || randomInt(2 ** 31)) : 1;
if (!(Number.isInteger(kills) && kills > 0 && Number.isInteger(seed)))
  throw new Error('FAULT_KILLS must be a whole number from 1 up, and FAULT_SEED a whole number.');

it.skipIf(!(hasNats && hasPgBouncer) && !full)(
  `nothing is lost, doubled or out of order through ${kills} kills and every kind of outage (seed ${seed})`,
  async () => {
    const cluster = await startCluster();
    onTestFinished(cluster.stop);
    const { figures, problems } = await runFaults(cluster, { kills, seed });
    if (full) console.table({ seed, ...figures, ...cluster.reports, problems: problems.length });
    expect(problems.slice(0, 20), cluster.log.slice(-4000)).toEqual([]);
    expect(figures.kills).toBe(kills);
    for (const name of [...Object.keys(outages), 'repeatedRequests', 'reminders', 'stocktakes'])
      expect(figures[name], name).toBeGreaterThan(0);
  },
  400_000 + 5000 * kills,
);
