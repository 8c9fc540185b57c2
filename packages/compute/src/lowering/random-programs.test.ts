import { transformSync } from 'esbuild';
import { minify_sync } from 'terser';
import { expect, it } from 'vitest';
import { firstDifference } from '../../test/row-model.js';
import { randomProgram } from '../../test/row-programs.js';
import { runAsJavaScript, runAsKernel } from '../../test/row-trial.js';

const TOOLS = {
  'as written': (script) => script,
  'through esbuild': (script, seed) =>
    transformSync(script, { minify: true, keepNames: seed % 2 === 0, format: 'esm' }).code,
  'through terser': (script) => minify_sync(script, { toplevel: true, compress: { passes: 2 } }).code,
};

/** Compares both back ends with what is expected, for all but the few bodies that break a stated limit. */
function compare({ floats, tool, first, count }, expectedOf) {
  let refused = 0;
  for (let seed = first; seed < first + count; seed++) {
    const written = randomProgram(seed, floats);
    const script = TOOLS[tool](written, seed);
    const actual = runAsKernel(script, seed);
    if (!actual) {
      refused++;
      continue;
    }
    const expected = expectedOf(written, seed);
    expect(
      firstDifference(actual, { simd: expected, js: expected }),
      `seed ${seed}:\n${script}`,
    ).toBeUndefined();
  }
  expect(refused).toBeLessThan(count / 10);
}

it.each([
  { floats: 'f64', tool: 'as written', first: 0, count: 70 },
  { floats: 'f64', tool: 'through esbuild', first: 1000, count: 40 },
  { floats: 'f64', tool: 'through terser', first: 2000, count: 40 },
  { floats: 'rounded f32', tool: 'as written', first: 3000, count: 40 },
])('random bodies on $floats, $tool, give what they give as JavaScript, bit for bit', (trial) => {
  compare(trial, runAsJavaScript);
});

it.each([
  { floats: 'f32', tool: 'through esbuild', first: 4000, count: 15 },
  { floats: 'f32', tool: 'through terser', first: 5000, count: 15 },
])('random bodies on $floats give the same $tool as they do as written', (trial) => {
  compare(trial, (written, seed) => runAsKernel(written, seed).js);
});
