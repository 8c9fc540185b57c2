import { setTimeout as sleep } from 'node:timers/promises';
import { type Case, labelOf } from './case.js';
import { EntrantProcess, type Request } from './entrant-process.js';
import { judge } from './judge.js';
import type { Effort } from './prepare.js';
import type { CaseResult, Failure } from './result.js';
import { summarise } from './statistics.js';

interface Runner {
  readonly label: string;
  readonly library: string;
  readonly process: EntrantProcess;
  readonly samples: number[];
}

// Long enough for the threads of the last entrant to go to sleep.
const PAUSE_MS = 3;

/** Runs each entrant in a process of its own. They take turns, so that drift in the machine hits all alike. */
export async function runCase(definition: Case, rounds: number, effort: Effort): Promise<CaseResult> {
  const { name, summary, unit, per } = definition;
  const runners = new Set<Runner>();
  const failures: Failure[] = [];

  async function ask(runner: Runner, request: Request): Promise<void> {
    try {
      const value = await runner.process.ask(request);
      if (request.type === 'measure') runner.samples.push(value);
    } catch (error) {
      failures.push({ label: runner.label, error: (error as Error).message });
      runners.delete(runner);
      await runner.process.end();
    }
  }

  const service = await definition.service?.();
  try {
    for (const entrant of definition.entrants.filter(({ missing }) => !missing)) {
      const label = labelOf(entrant);
      const runner = { label, library: entrant.library, process: new EntrantProcess(), samples: [] };
      runners.add(runner);
      await ask(runner, { type: 'prepare', case: name, label, effort, address: service?.url ?? '' });
    }
    for (let round = 0; round < Math.min(rounds, definition.maxRounds ?? rounds); round++) {
      const order = [...runners];
      for (let turn = 0; turn < order.length; turn++) {
        await sleep(PAUSE_MS);
        await ask(order[(round + turn) % order.length]!, { type: 'measure' });
      }
    }
  } finally {
    await Promise.all(Array.from(runners, (runner) => runner.process.end()));
    await service?.stop();
  }

  const figures = Array.from(runners, ({ label, library, samples }) => {
    return { label, library, ...summarise(samples), samples };
  }).sort((a, b) => a.median - b.median);
  return { name, summary, unit, per, figures, verdicts: judge(definition.targets, figures), failures };
}
