import { fileURLToPath } from 'node:url';
import { cases } from './cases/index.js';
import { labelOf } from './harness/case.js';
import type { CaseResult } from './harness/result.js';
import { runCase } from './harness/run-case.js';
import { type Options, parseOptions, USAGE } from './options.js';
import { readDocs, writeDocs } from './report/docs.js';
import { describeMachine } from './report/machine.js';
import { entryOf } from './report/record.js';
import { caseReport, closingReport } from './report/terminal.js';

const DOCS = fileURLToPath(new URL('../../../docs', import.meta.url));

/** Publishes a case as soon as it ends, unless an entrant failed. Returns a line that says which. */
function publish(result: CaseResult, origin: string): string {
  if (result.failures.length > 0)
    return '  The docs keep their figures for this case, since an entrant failed.';
  writeDocs(DOCS, cases, [entryOf(result, origin)]);
  return '  Published in docs/.';
}

async function run({ cases, rounds, effort, json, docs }: Options): Promise<number> {
  const print = json ? console.error : console.log;
  const machine = describeMachine();
  const origin = `Measured on ${new Date().toISOString().slice(0, 10)}: ${machine}, \`--rounds ${rounds}\`.`;
  const results: CaseResult[] = [];
  print(`${machine}. Lower is better.`);
  for (const definition of cases) {
    print(`\n${definition.name}: ${definition.summary}`);
    for (const entrant of definition.entrants) {
      if (entrant.missing) print(`  Skipped ${labelOf(entrant)}: ${entrant.missing} is not on PATH.`);
    }
    const result = await runCase(definition, rounds, effort);
    results.push(result);
    print(caseReport(result));
    if (docs) print(publish(result, origin));
  }
  print(`\n${closingReport(results)}`);
  if (json) console.log(JSON.stringify({ machine, rounds, scale: effort.scale, results }, null, 2));
  return results.some(({ failures }) => failures.length > 0) ? 1 : 0;
}

async function main(args: string[]): Promise<number> {
  let options: Options;
  try {
    options = parseOptions(args, cases);
    // A page that cannot take the figures should fail now, not after the run.
    if (options.docs) readDocs(DOCS);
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
