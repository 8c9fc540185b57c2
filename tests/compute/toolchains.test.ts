import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'vite';
import { expect, it, onTestFinished } from 'vitest';

const root = join(import.meta.dirname, 'toolchains');
const script = (path) => join(import.meta.dirname, '../node_modules', path);

function temporary() {
  const folder = mkdtempSync(join(tmpdir(), 'orrery-toolchain-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a program, and checks that the tool left its mark on the body and that the kernel still agrees. */
async function expectAgreement(args, mark) {
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: root });
  const { kernel, loop, text } = JSON.parse(/outcomes (.*)/.exec(stdout)[1]);
  expect(text).toMatch(mark);
  expect(kernel).toBe(loop);
  expect(JSON.parse(kernel)[0]).toBeGreaterThan(100);
}

it('compiles a row kernel under tsx', () => expectAgreement(['--import=tsx', 'print.ts'], /__name\(/));

it.each([
  ['v8', /__vite_ssr_import_\d+__/],
  ['istanbul', /cov_\w+\(\)\.s\[/],
])('compiles a row kernel under vitest with %s coverage', (provider, mark) => {
  const coverage = [`--coverage.provider=${provider}`, `--coverage.reportsDirectory=${temporary()}`];
  return expectAgreement(
    [script('vitest/vitest.mjs'), 'run', '--coverage', '--coverage.reporter=none', ...coverage],
    mark,
  );
});

it('compiles a row kernel in a minified Vite build', async () => {
  const outDir = temporary();
  const rolldownOptions = { input: join(root, 'print.ts'), output: { entryFileNames: 'print.mjs' } };
  await build({
    root,
    configFile: false,
    logLevel: 'error',
    build: { outDir, modulePreload: false, rolldownOptions },
  });
  await expectAgreement([join(outDir, 'print.mjs')], /^function \w+\(\{body:\w,/);
});
