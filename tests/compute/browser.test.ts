import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hasChromium, launchChromium } from '../support/chromium.js';

const ISOLATED = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};
const policy = (rules) => ({ 'Content-Security-Policy': `default-src 'self'; img-src data:; ${rules}` });
const WASM = "script-src 'self' 'wasm-unsafe-eval'";

// Vite drops the exports of a worker entry, and the module of a worker system is built as one.
const keepExports = {
  name: 'keep-exports',
  options: (input) => ({ ...input, preserveEntrySignatures: 'strict' }),
};

describe.skipIf(!hasChromium)('@orrery/compute in a Vite production build', () => {
  let config;
  let browser;

  beforeAll(async () => {
    config = {
      root: fileURLToPath(new URL('./page', import.meta.url)),
      configFile: false,
      logLevel: 'error',
      build: { outDir: mkdtempSync(join(tmpdir(), 'orrery-compute-')) },
      worker: { format: 'es', plugins: () => [keepExports] },
    };
    await build(config);
    browser = await launchChromium();
  });

  afterAll(async () => {
    await browser?.close();
    rmSync(config.build.outDir, { recursive: true, force: true });
  });

  async function visit(headers) {
    const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0, headers } });
    const page = await browser.newPage();
    try {
      await page.goto(server.resolvedUrls.local[0]);
      return await page.evaluate(() => globalThis.report);
    } finally {
      await page.close();
      await server.close();
    }
  }

  it('uses what the page allows, with the same result', async () => {
    const { sum, ...threaded } = await visit({ ...ISOLATED, ...policy(WASM) });
    expect(threaded).toEqual({
      backend: 'simd',
      threads: 2,
      signed: true,
      failure: 'ORRERY_COMPUTE_SYSTEM_FAILED RangeError: on a worker',
    });
    expect(sum).toBeCloseTo(100_000 * [1, 1, 1, 1, 1].reduce((angle, step) => Math.sin(angle + step), 0), 1);
    expect(await visit(policy(WASM))).toEqual({ backend: 'simd', threads: 1, sum });
    expect(await visit({ ...ISOLATED, ...policy('') })).toEqual({ backend: 'js', threads: 1, sum });
  });

  it('fails with a coded error where workers are forbidden', async () => {
    expect(await visit({ ...ISOLATED, ...policy(`${WASM}; worker-src 'none'`) })).toEqual({
      error: 'ORRERY_COMPUTE_WORKER_DIED',
    });
  });
});
