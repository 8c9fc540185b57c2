import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { KINDS, type Sources } from './kinds.js';

const NAMES = Object.keys(KINDS);

/** What `--help` prints. */
export const USAGE = `Usage: create-orrery <${NAMES.join('|')}> <folder> [options]

${NAMES.map((name) => `  ${name.padEnd(21)}${KINDS[name]!.summary}`).join('\n')}

  --name <name>        the package's name (default: the folder's)
  --tarballs <folder>  take Orrery from the tarballs that \`npm run pack\` wrote
  -h, --help           show this text`;

/** A mistake on the command line. Its message is for the user. */
export class UsageError extends Error {}

/** A project to write, with everything about it checked. */
export interface Request {
  /** A key of `KINDS`. */
  readonly kind: string;
  readonly folder: string;
  readonly name: string;
  /** Orrery's version, which is also this package's. */
  readonly version: string;
  readonly orrery: Sources;
  readonly fromTarballs: boolean;
}

const PACKAGE_NAME = /^(?=.{1,214}$)(@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/;

// Escapes control characters, so that an argument cannot steer the terminal.
const quote = (text: string): string =>
  `"${text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`)}"`;

function readArguments(args: string[]) {
  const options = {
    name: { type: 'string' },
    tarballs: { type: 'string' },
    help: { type: 'boolean', short: 'h' },
  } as const;
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/\p{Cc}/gu, ' '));
  }
}

function isFree(folder: string): boolean {
  return (
    !existsSync(folder) ||
    (statSync(folder).isDirectory() && readdirSync(folder).every((name) => name === '.git'))
  );
}

function sourceOf(name: string, version: string, tarballs: string | undefined): string {
  if (tarballs === undefined) return `^${version}`;
  const tarball = resolve(join(tarballs, `orrery-${name}-${version}.tgz`));
  if (!existsSync(tarball))
    throw new UsageError(`${quote(tarball)} does not exist. Run \`npm run pack\` first.`);
  return `file:${tarball}`;
}

/** Reads the command line, and refuses it before anything is written. */
export function readRequest(args: string[]): Request | 'help' {
  const { values, positionals } = readArguments(args);
  if (values.help) return 'help';

  const [kind, path, ...extra] = positionals;
  if (kind === undefined || !NAMES.includes(kind))
    throw new UsageError(`Say what to create: ${NAMES.map(quote).join(', ')}.`);
  if (!path || extra.length > 0) throw new UsageError(`Name one folder for the ${kind}.`);
  const folder = resolve(path);
  if (!isFree(folder)) throw new UsageError(`${quote(path)} is in use. Name a new or empty folder.`);
  const name = values.name ?? basename(folder);
  if (!PACKAGE_NAME.test(name)) {
    throw new UsageError(
      `${quote(name)} is not a package name. Give one with --name, in lower-case letters, digits and hyphens.`,
    );
  }

  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  const orrery = KINDS[kind]!.packages.toSorted().map((part) => [
    `@orrery/${part}`,
    sourceOf(part, version, values.tarballs),
  ]);
  return {
    kind,
    folder,
    name,
    version,
    orrery: Object.fromEntries(orrery),
    fromTarballs: values.tarballs !== undefined,
  };
}
