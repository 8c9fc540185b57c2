import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { cases } from './cases/index.js';
import { runCase } from './harness/run-case.js';
import { QUICK } from './options.js';

const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const bench = (...args) => spawnSync(process.execPath, [main, ...args], { encoding: 'utf8' });

it('prints a table, and each ratio beside its target', () => {
  const { status, stdout } = bench(
    'gravity',
    '-l',
    'orrery (rowKernel)',
    '-l',
    'bitECS',
    '--quick',
    '-r',
    '2',
  );
  expect(stdout).toMatch(/^gravity_1m: /m);
  expect(stdout).toMatch(/^ {2}bitecs +[\d.]+ .?s +±[\d.]+%/m);
  expect(stdout).toMatch(/orrery \(rowKernel\): [\d.]+× the speed of bitecs; target ≥ 5×: (met|missed)/);
  expect(stdout).toContain('Every entrant passed its check.');
  expect(status).toBe(0);
});

it('prints only JSON with --json, with a sample for each round', () => {
  const { status, stdout } = bench('signal_1', '-l', 'orrery', '-l', 'tseep', '--quick', '-r', '3', '--json');
  const [{ name, figures, verdicts }, ...rest] = JSON.parse(stdout).results;
  expect([status, name, rest]).toEqual([0, 'signal_1', []]);
  expect(figures.map(({ label, samples }) => `${label} ${samples.length}`).sort()).toEqual([
    'orrery 3',
    'tseep 3',
  ]);
  expect(verdicts).toMatchObject([{ subject: 'orrery', baseline: 'tseep', bound: 1 }]);
});

it('explains itself, and lists its cases', () => {
  expect(bench('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--rounds') });
  expect(bench('--list', 'command').stdout).toMatch(/^command_call: .*\n {2}orrery, @nestjs\/cqrs\n$/);
});

it.each([
  [['gravy'], 'No case is named "gravy"'],
  [['signal', '-l', 'koota'], 'no library "koota"'],
  [['--rounds', '0'], 'whole number'],
  [['--rounds', '1.5'], 'whole number'],
  [['--fast'], "'--fast'"],
  [['--write-docs', '-l', 'bitecs'], 'publishes whole cases'],
  [['--write-docs', '--quick'], 'publishes whole cases'],
])('refuses %j', (args, message) => {
  expect(bench(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

it('reports an entrant that fails, and measures the others', async () => {
  const signal = cases.find(({ name }) => name === 'signal_1');
  const entrants = [{ library: 'absent' }, signal.entrants[0]];
  const { figures, failures, verdicts } = await runCase({ ...signal, entrants }, 1, QUICK);
  expect(failures).toEqual([{ label: 'absent', error: 'signal_1 has no entrant "absent".' }]);
  expect(figures.map(({ label }) => label)).toEqual(['orrery']);
  expect(verdicts).toEqual([]);
});
