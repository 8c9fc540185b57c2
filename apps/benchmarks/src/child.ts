// The process of one entrant in one case. It answers each request of the parent with one reply.
import { cases } from './cases/index.js';
import { labelOf, type Probe } from './harness/case.js';
import type { Reply, Request } from './harness/entrant-process.js';
import { prepare } from './harness/prepare.js';

let probe: Probe | undefined;

async function answer(request: Request): Promise<number> {
  if (request.type === 'measure') return probe!.measure();
  const definition = cases.find(({ name }) => name === request.case)!;
  const entrant = definition.entrants.find((entrant) => labelOf(entrant) === request.label);
  if (!entrant) throw new Error(`${request.case} has no entrant "${request.label}".`);
  probe = await prepare(definition, entrant, request.effort, request.address);
  return 0;
}

process.on('message', async (request: Request) => {
  const reply: Reply = await answer(request).then(
    (value) => ({ value }),
    (error: unknown) => ({ error: error instanceof Error ? error.message : String(error) }),
  );
  if (process.connected) process.send?.(reply);
});

process.on('disconnect', async () => {
  try {
    await probe?.close?.();
  } finally {
    process.exit();
  }
});
