import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { KINDS } from './kinds.js';
import type { Request } from './request.js';

const COMPILER_OPTIONS = {
  target: 'ES2022',
  types: ['node'],
  strict: true,
  verbatimModuleSyntax: true,
  skipLibCheck: true,
};

const FOR_NODE = {
  compilerOptions: { module: 'NodeNext', declaration: true, rootDir: 'src', outDir: 'dist' },
  include: ['src'],
  exclude: ['src/**/*.test.ts'],
};

function tsconfigOf({ kind }: Request): object {
  const own = KINDS[kind]!.tsconfig ?? FOR_NODE;
  return { ...own, compilerOptions: { ...COMPILER_OPTIONS, ...own.compilerOptions } };
}

function manifestOf({ kind, name, version, orrery, fromTarballs }: Request): object {
  const common = { name, version: '0.1.0', type: 'module', engines: { node: '>=20.19' } };
  const own = KINDS[kind]!.manifest(orrery, version);
  // Unlike npm, pnpm would seek the packages that a tarball depends on in the registry.
  return { ...common, ...own, ...(fromTarballs && { pnpm: { overrides: orrery } }) };
}

function templateFiles({ kind, name }: Request): [path: string, text: string][] {
  const template = fileURLToPath(new URL(`../templates/${kind}`, import.meta.url));
  return readdirSync(template, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(template, path)).isFile())
    .map((path) => [path, readFileSync(join(template, path), 'utf8').replaceAll('PACKAGE_NAME', name)]);
}

/** Writes the project's files. Never replaces one that exists. */
export function writeProject(request: Request): void {
  const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
  const files: [path: string, text: string][] = [
    ['package.json', json(manifestOf(request))],
    ['tsconfig.json', json(tsconfigOf(request))],
    // npm leaves a .gitignore out of a tarball, so this cannot be a template.
    ['.gitignore', ['node_modules/', 'dist/', ...(KINDS[request.kind]!.ignored ?? []), ''].join('\n')],
    ...templateFiles(request),
  ];
  for (const [name, text] of files) {
    const path = join(request.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: 'wx' });
  }
}
