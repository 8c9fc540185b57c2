import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));

const scratch = mkdtempSync(join(tmpdir(), 'orrery-graph-'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Writes files into a new folder. An object is written as JSON. */
export function folder(files) {
  const root = mkdtempSync(join(scratch, 'w'));
  for (const [path, content] of Object.entries(files)) {
    const raw = typeof content === 'string' || Buffer.isBuffer(content);
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), raw ? content : JSON.stringify(content, null, 2));
  }
  return root;
}

/** An npm workspace with a package under `p/` for each entry. */
export function workspace(packages, files = {}) {
  const manifests = Object.entries(packages).map(([name, fields]) => [
    `p/${name}/package.json`,
    { name, ...fields },
  ]);
  return folder({
    'package.json': { name: 'root', workspaces: ['p/*'] },
    ...Object.fromEntries(manifests),
    ...files,
  });
}

/** Runs the built program in a folder. */
export function graph(cwd, args = ['--json'], nodeArgs = []) {
  const options = { cwd, env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined } };
  return new Promise((resolve) => {
    execFile(process.execPath, [...nodeArgs, main, ...args], options, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
}

/** The order that a run prints, which must succeed without a warning. */
export async function orderOf(cwd, ...args) {
  const { code, stdout, stderr } = await graph(cwd, [...args, '--json']);
  if (code !== 0 || stderr) throw new Error(`Exit code ${code}: ${stderr}`);
  return JSON.parse(stdout).order;
}

/** The edges that a run draws, as "from > to" by name, and the codes of its warnings. */
export async function linksOf(cwd) {
  const { code, stdout, stderr } = await graph(cwd, ['--mermaid']);
  if (code !== 0) throw new Error(`Exit code ${code}: ${stderr}`);
  const names = Object.fromEntries(
    Array.from(stdout.matchAll(/(p\d+)\["(.*)"\]/g), ([, id, name]) => [id, name]),
  );
  const edges = Array.from(
    stdout.matchAll(/(p\d+) -\.?-> (p\d+)/g),
    ([, from, to]) => `${names[from]} > ${names[to]}`,
  );
  const warnings = Array.from(stderr.matchAll(/^warning ORRERY_GRAPH_(\w+)/gm), ([, name]) => name);
  return { edges: edges.sort(), warnings };
}
