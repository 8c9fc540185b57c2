import { transformSync } from 'esbuild';
import { minify_sync } from 'terser';
import { expect, it } from 'vitest';
import { randomProgram } from '../../test/row-programs.js';
import { compareWithJavaScript } from '../../test/row-trial.js';

const TOOLS = {
  'as written': (script) => script,
  'through esbuild': (script, seed) =>
    transformSync(script, { minify: true, keepNames: seed % 2 === 0, format: 'esm' }).code,
  'through terser': (script) => minify_sync(script, { toplevel: true, compress: { passes: 2 } }).code,
};

it.each([
  ['as written', 0, 120],
  ['through esbuild', 1000, 60],
  ['through terser', 2000, 60],
])('random bodies %s give what they give as JavaScript, bit for bit', async (tool, first, count) => {
  for (let seed = first; seed < first + count; seed++) {
    const script = TOOLS[tool](randomProgram(seed), seed);
    expect(await compareWithJavaScript(script, seed), `seed ${seed}:\n${script}`).toBeUndefined();
  }
});
