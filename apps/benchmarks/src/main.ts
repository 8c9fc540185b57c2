import { fileURLToPath } from 'node:url';
import { cases } from './cases/index.js';
import { labelOf } from './harness/case.js';
import type { CaseResult } from './harness/result.js';
import { runCase } from './harness/run-case.js';
import { type Options, parseOptions, USAGE } from './options.js';
import { readFrame, writeDocs } from './report/docs.js';
import { describeMachine } from './report/machine.js';
import { caseReport, closingReport } from './report/terminal.js';

const PAGE = fileURLToPath(new URL('../../../docs/performance.md', import.meta.url));

async function run({ cases, rounds, effort, json, docs }: Options): Promise<number> {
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
  const failed = results.some(({ failures }) => failures.length > 0);
  if (docs && failed) console.error('The docs were left as they are, since an entrant failed.');
  else if (docs) {
    writeDocs(PAGE, results, `From \`npm run bench -- --write-docs --rounds ${rounds}\` on ${machine}.`);
    print(`Wrote ${PAGE} and its chart.`);
  }
  return failed ? 1 : 0;
}

async function main(args: string[]): Promise<number> {
  let options: Options;
  try {
    options = parseOptions(args, cases);
    // A page that cannot take the figures should fail now, not after the run.
    if (options.docs) readFrame(PAGE);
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
