import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { badArguments } from './errors.js';
import type { Format } from './output/formats.js';

/** What `--help` prints. */
export const USAGE = `Usage: graph [DIR] [--json | --mermaid]

Prints a build order for the pnpm, npm or yarn workspace that encloses DIR
(default: the current directory). Dependencies come first.

  --json       Print { "order": [...] }
  --mermaid    Print the graph as a Mermaid flowchart
  -h, --help   Print this text`;

/** What the command line asks for. */
export interface Arguments {
  readonly directory: string;
  readonly format: Format;
  readonly help: boolean;
}

/** Reads the command line, or throws a diagnostic. */
export function parseArguments(args: string[]): Arguments {
  const { values, positionals } = split(args);
  if (values.json && values.mermaid) throw badArguments('--json and --mermaid cannot be combined.');
  if (positionals.length > 1) throw badArguments(`Expected one directory, but got ${positionals.length}.`);
  return {
    directory: resolve(positionals[0] ?? '.'),
    format: values.json ? 'json' : values.mermaid ? 'mermaid' : 'list',
    help: values.help ?? false,
  };
}

function split(args: string[]) {
  const flag = { type: 'boolean' } as const;
  try {
    const options = { json: flag, mermaid: flag, help: { ...flag, short: 'h' } };
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw badArguments((error as Error).message);
  }
}
