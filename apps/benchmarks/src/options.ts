import { parseArgs } from 'node:util';
import { type Case, labelOf } from './harness/case.js';
import type { Effort } from './harness/prepare.js';

/** What `--help` prints. */
export const USAGE: string = `Usage: npm run bench -- [case...] [options]

Measures Orrery beside its peers. A case is named in full, or by the start of its name.

  -l, --library NAME  Run only this library, or one form such as "orrery (rows)". May be repeated.
  -r, --rounds N      Samples of each entrant (default 15).
      --quick         A hundredth of each size, hardly warmed up: tries the cases, measures nothing.
      --json          Print one JSON document, with every sample, instead of tables.
      --write-docs    Publish the figures of these cases in docs/. The other cases keep theirs.
      --list          List the cases and their entrants.
  -h, --help          Show this text.

Exit code: 0 if every entrant passed its check, 1 if one failed, 2 for bad arguments.
A missed target is reported, and does not change the exit code.`;

const FULL: Effort = { scale: 1, warmUpMs: 300, sampleMs: 40 };

/** Enough to run and check every case. */
export const QUICK: Effort = { scale: 0.01, warmUpMs: 0, sampleMs: 1 };

/** A checked command line. */
export interface Options {
  /** The chosen cases, each with its chosen entrants. */
  readonly cases: readonly Case[];
  readonly rounds: number;
  readonly effort: Effort;
  readonly json: boolean;
  readonly docs: boolean;
  readonly list: boolean;
  readonly help: boolean;
}

/** Reads a command line. Throws an error that says what is wrong with it. */
export function parseOptions(args: string[], all: readonly Case[]): Options {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      library: { type: 'string', short: 'l', multiple: true, default: [] },
      rounds: { type: 'string', short: 'r', default: '15' },
      quick: { type: 'boolean', default: false },
      json: { type: 'boolean', default: false },
      'write-docs': { type: 'boolean', default: false },
      list: { type: 'boolean', default: false },
      help: { type: 'boolean', short: 'h', default: false },
    },
  });
  const { library, rounds, quick, json, 'write-docs': docs, list, help } = values;
  if (!/^[1-9]\d{0,3}$/.test(rounds)) {
    throw new Error(`--rounds takes a whole number from 1 to 9999, not ${JSON.stringify(rounds)}.`);
  }
  if (docs && (quick || library.length > 0)) {
    throw new Error(
      '--write-docs publishes whole cases at their full size, so it takes no --library or --quick.',
    );
  }
  const cases = withLibraries(named(all, positionals), library);
  return { cases, rounds: Number(rounds), effort: quick ? QUICK : FULL, json, docs, list, help };
}

function named(all: readonly Case[], starts: readonly string[]): readonly Case[] {
  for (const start of starts) {
    if (all.some(({ name }) => name.startsWith(start))) continue;
    const names = all.map(({ name }) => name).join(', ');
    throw new Error(`No case is named ${JSON.stringify(start)}. Choose from: ${names}.`);
  }
  return all.filter(({ name }) => starts.length === 0 || starts.some((start) => name.startsWith(start)));
}

function withLibraries(cases: readonly Case[], libraries: readonly string[]): readonly Case[] {
  if (libraries.length === 0) return cases;
  const entrants = cases.flatMap(({ entrants }) => entrants);
  const chosen = libraries.flatMap((name) => {
    const found = entrants.filter((entrant) =>
      [entrant.library, labelOf(entrant)].some((known) => known.toLowerCase() === name.toLowerCase()),
    );
    if (found.length > 0) return found;
    const known = [...new Set(entrants.map(({ library }) => library))].join(', ');
    throw new Error(`These cases have no library ${JSON.stringify(name)}. Choose from: ${known}.`);
  });
  return cases
    .map((each) => ({ ...each, entrants: each.entrants.filter((entrant) => chosen.includes(entrant)) }))
    .filter(({ entrants }) => entrants.length > 0);
}
