import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Request } from './request.js';

const TOOLS = { '@types/node': '^20.19.0', typescript: '~6.0.3', vitest: '^4.1.12' };
const SCRIPTS = { build: 'tsc', test: 'vitest run' };

const TSCONFIG = {
  compilerOptions: {
    target: 'ES2022',
    module: 'NodeNext',
    types: ['node'],
    strict: true,
    verbatimModuleSyntax: true,
    skipLibCheck: true,
    declaration: true,
    rootDir: 'src',
    outDir: 'dist',
  },
  include: ['src'],
  exclude: ['src/**/*.test.ts'],
};

function manifestOf({ kind, name, version, orrery }: Request): object {
  const common = { name, version: '0.1.0', type: 'module', engines: { node: '>=20.19' } };
  if (kind === 'app') {
    const scripts = { start: 'tsc && node dist/main.js', ...SCRIPTS };
    return { ...common, private: true, scripts, dependencies: orrery, devDependencies: TOOLS };
  }
  return {
    ...common,
    keywords: ['orrery-plugin'],
    sideEffects: false,
    files: ['dist'],
    exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
    scripts: { ...SCRIPTS, prepack: 'tsc' },
    // Keys are compared by identity, so a plugin must use the app's own copy of Orrery.
    peerDependencies: Object.fromEntries(Object.keys(orrery).map((peer) => [peer, `^${version}`])),
    devDependencies: { ...orrery, ...TOOLS },
  };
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
    ['tsconfig.json', json(TSCONFIG)],
    // npm leaves a .gitignore out of a tarball, so this cannot be a template.
    ['.gitignore', 'node_modules/\ndist/\n'],
    ...templateFiles(request),
  ];
  for (const [name, text] of files) {
    const path = join(request.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: 'wx' });
  }
}
