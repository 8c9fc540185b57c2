import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));
export const PLANETS_CSV = readFileSync(new URL('../bodies/outer-planets.csv', import.meta.url), 'utf8');

/** A temporary folder with these files, in which the built program runs. */
export function folderWith(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'orrery-solar-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents);

  const run = (line, nodeFlags = []) =>
    new Promise((resolve) => {
      const args = [...nodeFlags, MAIN, ...line.split(' ').filter(Boolean)];
      execFile(
        process.execPath,
        args,
        { cwd, env: { ...process.env, NO_COLOR: '1' } },
        (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
      );
    });
  const results = async (line, nodeFlags) => {
    const { code, stdout, stderr } = await run(`${line} --json`, nodeFlags);
    expect(code, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  return { cwd, run, results, read: (name) => readFileSync(join(cwd, name)) };
}
