import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { root } from '../../scripts/workspace/layout.js';
import { run } from '../support/run.js';
import type { Example } from './examples.js';
import type { Services } from './services.js';

const VITEST = join(root, 'node_modules', 'vitest', 'vitest.mjs');
const compiledName = (name: string): string => name.replace(/\.tsx?$/, '.js');

function link(target: string, folder: string): void {
  mkdirSync(folder, { recursive: true });
  symlinkSync(join(target, 'node_modules'), join(folder, 'node_modules'), 'junction');
}

function compileInto(folder: string, { files }: Example): void {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    jsx: ts.JsxEmit.ReactJSX,
    verbatimModuleSyntax: true,
  };
  for (const { name, text } of files) {
    const path = join(folder, compiledName(name));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, ts.transpileModule(text, { compilerOptions, fileName: name }).outputText);
  }
}

/** Runs an example in a folder of its own, and gives what it printed. Rejects if it fails. */
export async function runExample(example: Example, services: Services): Promise<string> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'orrery-example-')));
  try {
    // The folders above the example's mirror the repository's, so it finds the packages that tests/ finds.
    link(root, scratch);
    link(join(root, 'tests'), join(scratch, 'tests'));
    writeFileSync(join(scratch, 'tests', 'package.json'), '{ "type": "module" }');
    const cwd = join(scratch, 'tests', 'example');
    compileInto(cwd, example);

    const entry = compiledName(example.entry.name);
    if (example.needs.includes('browser')) {
      const { runInBrowser } = await import('./browser.js');
      return await runInBrowser(await services.browser(), cwd, entry);
    }
    const args = entry.endsWith('.test.js') ? [VITEST, 'run', '--no-cache', '--root=.', entry] : [entry];
    return await services.using(example.needs, (env) => run([process.execPath, ...args], { cwd, env }));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
