import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, MAIN, PLANETS_CSV } from '../test/program.js';

const HEADER = 'name,mass,x,y,z,vx,vy,vz\n';
const outcome = ({ energyEnd, asteroids, checksum }) => ({ energyEnd, asteroids, checksum });

describe('a run', () => {
  it('gives the published energies, and loses asteroids on the way', async () => {
    const results = await folderWith().results('--asteroids 20000');
    expect(results).toEqual({
      energyStart: expect.closeTo(-0.169075164, 9),
      energyEnd: expect.closeTo(-0.169087605, 9),
      asteroids: expect.toSatisfy((left) => left > 19_000 && left < 20_000),
      checksum: expect.stringMatching(/^[\da-f]{8}$/),
      backend: 'simd',
      threads: expect.any(Number),
      msPerStep: expect.toSatisfy((ms) => ms > 0),
    });
  });

  it('has a million asteroids by default, and can take no step', async () => {
    const { energyStart, ...results } = await folderWith().results('--steps 0');
    expect(results).toMatchObject({ asteroids: 1_000_000, energyEnd: energyStart, msPerStep: 0 });
  });

  it('ends the same on one thread and on two', async () => {
    const { results } = folderWith();
    const one = await results('--asteroids 200001 --steps 60 --threads 1');
    const two = await results('--asteroids 200001 --steps 60 --threads 2');
    expect([one.threads, two.threads]).toEqual([1, 2]);
    expect(one.asteroids).toBeLessThan(200_001);
    expect(outcome(two)).toEqual(outcome(one));
  });

  it('ends the same without WebAssembly', async () => {
    const { results } = folderWith();
    const line = '--asteroids 1003 --steps 100 --dt 0.2';
    const [simd, js] = [await results(line), await results(line, ['--jitless'])];
    expect([simd.backend, js.backend]).toEqual(['simd', 'js']);
    expect(simd.asteroids).toBeLessThan(1003);
    expect(outcome(js)).toEqual(outcome(simd));
  });

  it('has a checksum that follows the seed and the steps', async () => {
    const { results } = folderWith();
    const lines = ['--steps 1', '--steps 2', '--steps 1 --seed 0'];
    const runs = await Promise.all(lines.map((line) => results(`--asteroids 1 ${line}`)));
    expect(new Set(runs.map(({ checksum }) => checksum)).size).toBe(3);
  });

  it('takes one body', async () => {
    const { results } = folderWith({ 'one.csv': `${HEADER}Star,40,100,0,0,3,0,0` });
    const { energyEnd, asteroids } = await results('one.csv --asteroids 1000');
    expect(energyEnd).toBe(180);
    expect(asteroids).toBeGreaterThan(950);
  });

  it('takes hundreds of bodies', async () => {
    const ring = Array.from(
      { length: 300 },
      (_, i) => `Moon ${i},1e-6,${4 + i / 10},0,0,0,${(40 / (4 + i / 10)) ** 0.5},0`,
    );
    const { run } = folderWith({ 'many.csv': `${HEADER}Star,40,0,0,0,0,0,0\n${ring.join('\n')}` });
    const { code, stdout } = await run('many.csv --asteroids 100 --steps 20');
    const [, start, end] = /Energy +(\S+) → (\S+)/.exec(stdout);
    expect(code).toBe(0);
    expect(end / start).toBeCloseTo(1, 3);
  });

  it('fails instead of printing an energy that is no number', async () => {
    const { run } = folderWith({ 'huge.csv': `${HEADER}A,1e200,0,0,0,0,0,0\nB,1e200,1,0,0,0,0,0` });
    expect(await run('huge.csv --asteroids 0 --json')).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('ORRERY_SOLAR_NOT_FINITE'),
    });
  });
});

describe('--save and --load', () => {
  it.each(['half.orrery', 'half.json'])('make 500 and 500 steps equal 1,000, through %s', async (file) => {
    const { results } = folderWith();
    const straight = await results('--asteroids 10000 --steps 1000');
    const first = await results(`--asteroids 10000 --steps 500 --save ${file}`);
    const second = await results(`--load ${file} --steps 500`);
    expect(second.energyStart).toBe(first.energyEnd);
    expect(second.asteroids).toBeLessThan(first.asteroids);
    expect(outcome(second)).toEqual(outcome(straight));
  });

  it('keep the step length unless it is given, and say what they ignore', async () => {
    const { run } = folderWith();
    await run('--asteroids 5 --steps 3 --dt 0.1 --save state');
    const { stdout, stderr } = await run('--load state --save state --steps 7 --asteroids 9');
    expect(stdout).toMatch(/7 of length 0.1, to time 1\n.*\nAsteroids +5 left/);
    expect(stderr).toContain('Ignoring --asteroids');
    expect((await run('--load state --steps 1 --dt 2')).stdout).toContain('1 of length 2, to time 3\n');
  });

  it.each(['bodies.csv', './bodies.csv', 'link'])('refuse to save over the bodies as %s', async (name) => {
    const { run, read, cwd } = folderWith({ 'bodies.csv': PLANETS_CSV });
    symlinkSync('bodies.csv', join(cwd, 'link'));
    const { code, stderr } = await run(`bodies.csv --asteroids 0 --steps 1e9 --save ${name} --json`);
    expect([code, stderr]).toEqual([1, expect.stringContaining('ORRERY_SOLAR_SAVES_OVER_INPUT')]);
    expect(String(read('bodies.csv'))).toBe(PLANETS_CSV);
  });

  it('fail with a code and no results for a file that they cannot use', async () => {
    const { run, read, cwd } = folderWith({ 'bodies.csv': PLANETS_CSV });
    await run('--asteroids 5 --steps 0 --save state');
    writeFileSync(join(cwd, 'cut'), read('state').subarray(0, 100));
    writeFileSync(join(cwd, 'cut.json'), '{"format": "orrery-snapshot", "version": 1,');
    for (const [line, message] of [
      ['--load cut.json', 'it is not valid JSON'],
      ['--load cut', 'ORRERY_SNAPSHOT_TRUNCATED'],
      ['--load bodies.csv', 'ORRERY_SNAPSHOT_NOT_A_SNAPSHOT'],
      ['--load absent', 'Cannot use absent: no such file'],
      ['--asteroids 0 --steps 1e9 --save .', 'it is not a regular file'],
      ['--asteroids 0 --steps 1e9 --save absent/state', 'ORRERY_SOLAR_UNUSABLE_FILE'],
    ]) {
      expect(await run(`${line} --json`)).toEqual({
        code: 1,
        stdout: '',
        stderr: expect.toSatisfy((text) => text.includes(message) && !/^\W*at /m.test(text)),
      });
    }
  });
});

describe('Ctrl-C', () => {
  it('ends a run in the middle of a step that would never end', async () => {
    const { cwd } = folderWith();
    // A step takes cube roots. This makes the first one endless, and says when it has begun.
    const announce = `data:text/javascript,Math.cbrt = () => { console.error('stepping'); for (;;); };`;
    const args = ['--import', announce, MAIN, '--asteroids', '1', '--save', 'state'];
    const child = spawn(process.execPath, args, { cwd, timeout: 20_000, killSignal: 'SIGKILL' });
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect((await once(child, 'close'))[0]).toBe(130);
    expect(readdirSync(cwd)).toEqual([]);
  });
});

describe('the command line', () => {
  it('has help', async () => {
    expect(await folderWith().run('--help')).toEqual({
      code: 0,
      stdout: expect.stringContaining('--asteroids N'),
      stderr: '',
    });
  });

  it.each([
    ['--step 5', 'There is no option --step.'],
    ['--steps -5', '--steps needs a whole number'],
    ['--steps --json', '--steps needs a value.'],
    ['--asteroids 1e9', 'from 0 to 16000000, but got "1e9"'],
    ['--threads 0', 'from 1 to 256'],
    ['--seed 1.5', '--seed needs a whole number'],
    ['--dt 0', '--dt needs a number above 0'],
    ['--json=no', '--json takes no value.'],
    ['a.csv b.csv', 'Expected one file'],
  ])('refuses %s', async (line, message) => {
    expect(await folderWith().run(line)).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

describe('the output', () => {
  it('is one picture and a summary with no control code, when it is piped', async () => {
    const { run } = folderWith({ 'bodies.csv': PLANETS_CSV.replace('Uranus', '\x1b[2JUr') });
    const { stdout, stderr } = await run('bodies.csv --asteroids 20000');
    const [left, hit, escaped] = /([\d,]+) left, (\d+) hit a body, (\d+) escaped/
      .exec(stdout)
      .slice(1)
      .map((text) => Number(text.replace(',', '')));
    expect([hit > 0, escaped > 0, left + hit + escaped]).toEqual([true, true, 20_000]);
    expect(stdout.match(/Jupiter|\?\[2JUr/g).sort()).toEqual(['?[2JUr', 'Jupiter']);
    expect(stdout).toContain('-0.169075164 → -0.169087605');
    expect(stdout.replaceAll('\n', '') + stderr).not.toMatch(/\p{Control}/u);
  });

  const hasScript = spawnSync('script', ['--version']).status === 0;

  it.skipIf(!hasScript)('animates in a terminal, and gives it back on Ctrl-C without saving', async () => {
    const { cwd } = folderWith();
    const command = `exec "${process.execPath}" "${MAIN}" --asteroids 100 --steps 1e9 --save state`;
    const child = spawn('script', ['-qec', command, '/dev/null'], {
      cwd,
      env: { ...process.env, TERM: 'xterm' },
    });
    let shown = '';
    let interrupted = false;
    child.stdout.on('data', (text) => {
      shown += text;
      if (interrupted || shown.split('ms/step').length < 3) return;
      interrupted = true;
      child.stdin.write('\x03');
    });
    expect((await once(child, 'close'))[0]).toBe(130);
    expect(shown).toContain('\x1b[?1049h\x1b[?25l');
    expect(shown.slice(-20)).toContain('\x1b[?25h\x1b[?1049l');
    expect(readdirSync(cwd)).toEqual([]);
  });
});
