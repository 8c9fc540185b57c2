import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';

const cwd = fileURLToPath(new URL('.', import.meta.url));

const PRELUDE = `
  const { Compute, kernel, reduce } = await import('@orrery/compute');
  const { World } = await import('@orrery/ecs');
  const { Cell, cells, define, meeting } = await import('./cells.js');
  const world = new World();
  const harm = async (name, options) => {
    const compute = new Compute(world, { threads: 2, ...options });
    const task = define(name, { here: 'bool' });
    world.spawnMany(32, Cell(meeting(compute)));
    await compute.prepare(task);
    return () => compute.run(task, { here: false });
  };
  const codeOf = async (run) => { try { await run(); return 'none'; } catch (error) { return error.code; } };
`;

/** Runs a script in a Node of its own, which must exit with 0 by itself. */
async function node(flags, script, env = {}) {
  const source = `(async () => { ${PRELUDE} ${script} })()`;
  const options = { cwd, timeout: 50_000, env: { ...process.env, FORCE_COLOR: '0', ...env } };
  return (await promisify(execFile)(process.execPath, [...flags, '-e', source], options)).stdout.trim();
}

it.each([
  [[], {}],
  [['--input-type=module'], {}],
  [[], { NODE_OPTIONS: '--input-type=commonjs' }],
])('starts workers under -e with %j %j, and exits without close', async (flags, env) => {
  const script = `
    const compute = new Compute(world, { threads: 3 });
    const sign = define('sign');
    world.spawnMany(100, Cell(meeting(compute)));
    await compute.ready;
    await compute.prepare(sign);
    compute.run(sign);
    console.log(world.query(cells).toArray().some(({ cell }) => cell.thread > 0));`;
  expect(await node(flags, script, env)).toBe('true');
});

it('falls back to JavaScript without WebAssembly, unless SIMD is demanded', async () => {
  const script = `
    const compute = new Compute(world, { threads: 2 });
    world.spawnMany(10, Cell);
    compute.run(define('count', { by: 'i32' }), { by: 2 });
    const sum = compute.run(kernel('sum', cells, {}, ({ cell }) => reduce.sum(cell.runs)));
    console.log(compute.backend, compute.threads, sum, await codeOf(() => new Compute(world, { backend: 'simd' })));`;
  expect(await node(['--jitless'], script)).toBe('js 1 20 ORRERY_COMPUTE_NO_SIMD');
});

it('notices a worker that runs out of memory, with no timeout to help', async () => {
  const script = `console.log(await codeOf(await harm('exhaust', { timeout: Infinity })));`;
  expect(await node(['--max-old-space-size=48'], script)).toBe('ORRERY_COMPUTE_WORKER_DIED');
});

it('reports once a worker that was ended between runs', async () => {
  const script = `
    const started = new Promise((resolve) => process.once('worker', resolve));
    const compute = new Compute(world, { threads: 2 });
    const count = define('count', { by: 'i32' });
    const entity = world.spawn(Cell);
    world.spawnMany(100, Cell);
    await compute.ready;
    await (await started).terminate();
    const run = () => compute.run(count, { by: 1 });
    console.log(await codeOf(run), await codeOf(run), compute.threads, world.get(entity, Cell).runs);`;
  expect(await node([], script)).toBe('ORRERY_COMPUTE_WORKER_DIED none 1 1');
});

it('rejects ready when workers may not start', async () => {
  const permission = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  const script = `console.log(await codeOf(() => new Compute(world, { threads: 2 }).ready));`;
  expect(await node([permission, '--allow-fs-read=*'], script)).toBe('ORRERY_COMPUTE_WORKER_DIED');
});

it('prints what a worker system logs', async () => {
  const script = `
    const alive = setInterval(() => {}, 1000);
    const write = process.stdout.write.bind(process.stdout);
    process.stdout.write = (text, ...rest) => {
      if (String(text).includes('two')) clearInterval(alive);
      return write(text, ...rest);
    };
    (await harm('chatter'))();`;
  expect(await node([], script)).toBe('one\ntwo');
});

it('lets an idle pool sleep', async () => {
  const script = `
    const compute = new Compute(world, { threads: 2 });
    const sum = kernel('sum', cells, {}, ({ cell }) => reduce.sum(cell.runs));
    world.spawnMany(1e6, Cell);
    await compute.prepare(sum);
    compute.run(sum);
    // The quietest of several spells: compilers and collectors may still be at work in the first.
    let quietest = Infinity;
    for (let spell = 0; spell < 30 && quietest >= 2000; spell++) {
      const before = process.cpuUsage();
      await new Promise((resolve) => setTimeout(resolve, 100));
      const { user, system } = process.cpuUsage(before);
      quietest = Math.min(quietest, user + system);
    }
    console.log(quietest < 2000);`;
  expect(await node([], script)).toBe('true');
});

it('ends the workers of a Compute that was dropped', async () => {
  const script = `
    const ended = new Promise((resolve) => process.once('worker', (worker) => worker.once('exit', resolve)));
    await (async () => {
      const own = new World();
      const compute = new Compute(own, { threads: 2 });
      const count = define('count', { by: 'i32' });
      own.spawnMany(100, Cell);
      own.onRemove(Cell, () => compute.close());
      await compute.prepare(count);
      compute.run(count, { by: 1 });
    })();
    const collecting = setInterval(gc, 20);
    await ended;
    clearInterval(collecting);
    console.log('ended');`;
  expect(await node(['--expose-gc'], script)).toBe('ended');
});

it('refuses the main module as that of a worker system', async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ['main-module.js'], { cwd });
  expect(stdout).toContain('its module is the main one');
});
