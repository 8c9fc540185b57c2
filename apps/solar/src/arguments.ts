import { parseArgs } from 'node:util';
import { badArguments } from './errors.js';

/** The most asteroids in a run. */
export const MAX_ASTEROIDS = 16_000_000;

/** Ten minutes at the pace of `--inspect`. */
const INSPECTED_STEPS = 36_000;

/** What `--help` prints. */
export const USAGE = `Usage: npm run demo -- [bodies.csv] [options]

Simulates bodies that attract each other (G = 1), and massless asteroids among them.
bodies.csv has the columns name, mass, x, y, z, vx, vy and vz. The default is the
Sun and the outer planets, in AU and years.

  --steps N       Steps to run (default 1000)
  --dt X          Length of a step (default 0.01)
  --asteroids N   Asteroids, up to ${MAX_ASTEROIDS} (default 1000000)
  --threads N     Threads, up to 256 (default: one for each core)
  --seed N        Seed of the belts (default 1)
  --save FILE     Save the final state; as JSON if FILE ends in .json
  --load FILE     Go on from a saved state
  --json          Print only the results, as JSON
  --inspect       Serve the inspector, and run at most 60 steps a second
                  (${INSPECTED_STEPS} of them by default)
  -h, --help      Print this text`;

/** What the command line asks for. What it leaves out is undefined, unless it has a default here. */
export interface Arguments {
  readonly file: string | undefined;
  readonly steps: number;
  readonly dt: number | undefined;
  readonly asteroids: number | undefined;
  readonly threads: number | undefined;
  readonly seed: number | undefined;
  readonly save: string | undefined;
  readonly load: string | undefined;
  readonly json: boolean;
  readonly inspect: boolean;
  readonly help: boolean;
}

const TEXT = { type: 'string' } as const;

const OPTIONS = {
  steps: TEXT,
  dt: TEXT,
  asteroids: TEXT,
  threads: TEXT,
  seed: TEXT,
  save: TEXT,
  load: TEXT,
  json: { type: 'boolean' },
  inspect: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** Reads the command line, or throws a diagnostic. */
export function parseArguments(args: string[]): Arguments {
  // The strict mode would answer `--steps -5` with advice on dashes, so the checks are made here.
  const { values, positionals } = parseArgs({
    args,
    options: OPTIONS,
    allowPositionals: true,
    strict: false,
  });
  for (const [name, value] of Object.entries(values)) checkOption(name, value);
  if (positionals.length > 1)
    throw badArguments(`Expected one file of bodies, but got ${positionals.length}.`);

  const text = (name: keyof typeof OPTIONS): string | undefined => values[name] as string | undefined;
  const number = (name: keyof typeof OPTIONS, expected: string, fits: (value: number) => boolean) => {
    const given = text(name);
    if (given === undefined) return undefined;
    const value = /^[\d.]/.test(given) ? Number(given.replaceAll('_', '')) : Number.NaN;
    if (!fits(value)) throw badArguments(`--${name} needs ${expected}, but got "${given}".`);
    return value;
  };
  const whole = (name: keyof typeof OPTIONS, min: number, max: number): number | undefined =>
    number(name, `a whole number from ${min} to ${max}`, (n) => Number.isInteger(n) && n >= min && n <= max);

  return {
    file: positionals[0],
    steps: whole('steps', 0, 1e12) ?? (values.inspect ? INSPECTED_STEPS : 1000),
    dt: number('dt', 'a number above 0', (dt) => dt > 0 && Number.isFinite(dt)),
    asteroids: whole('asteroids', 0, MAX_ASTEROIDS),
    threads: whole('threads', 1, 256),
    seed: whole('seed', 0, 2 ** 32 - 1),
    save: text('save'),
    load: text('load'),
    json: values.json === true,
    inspect: values.inspect === true,
    help: values.help === true,
  };
}

function checkOption(name: string, value: unknown): void {
  if (!Object.hasOwn(OPTIONS, name))
    throw badArguments(`There is no option ${name.length > 1 ? '--' : '-'}${name}.`);
  if (OPTIONS[name as keyof typeof OPTIONS].type === 'boolean') {
    if (value !== true) throw badArguments(`--${name} takes no value.`);
  } else if (typeof value !== 'string' || value === '' || value.startsWith('--')) {
    throw badArguments(`--${name} needs a value.`);
  }
}
