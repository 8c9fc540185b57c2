import { cases } from './cases/index.js';
import { labelOf } from './harness/case.js';
import type { CaseResult } from './harness/result.js';
import { runCase } from './harness/run-case.js';
import { type Options, parseOptions, USAGE } from './options.js';
import { describeMachine } from './report/machine.js';
import { caseReport, closingReport } from './report/terminal.js';

async function run({ cases, rounds, effort, json }: Options): Promise<number> {
  const print = json ? console.error : console.log;
  const machine = describeMachine();
  const results: CaseResult[] = [];
  print(`${machine}. Lower is better.`);
  for (const definition of cases) {
    print(`\n${definition.name}: ${definition.summary}`);
    const result = await runCase(definition, rounds, effort);
    results.push(result);
    print(caseReport(result));
  }
  print(`\n${closingReport(results)}`);
  if (json) console.log(JSON.stringify({ machine, rounds, scale: effort.scale, results }, null, 2));
  return results.some(({ failures }) => failures.length > 0) ? 1 : 0;
}

async function main(args: string[]): Promise<number> {
  let options: Options;
  try {
    options = parseOptions(args, cases);
  } catch (error) {
    console.error(`${(error as Error).message}\nSee npm run bench -- --help.`);
    return 2;
  }
  if (options.help) console.log(USAGE);
  else if (!options.list) return run(options);
  else {
    for (const { name, summary, entrants } of options.cases) {
      console.log(`${name}: ${summary}\n  ${entrants.map(labelOf).join(', ')}`);
    }
  }
  return 0;
}

process.exitCode = await main(process.argv.slice(2));
