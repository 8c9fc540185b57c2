import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { build, preview } from 'vite';

const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** Bundles a module with Vite and runs it in a cross-origin isolated page. Gives what it logged. */
export async function runInBrowser(browser: Browser, folder: string, entry: string): Promise<string> {
  const script = `await import('./${entry}'); document.documentElement.dataset.finished = '';`;
  writeFileSync(
    join(folder, 'index.html'),
    `<!doctype html><link rel="icon" href="data:,"><body><script type="module">${script}</script>`,
  );
  const config = { root: folder, configFile: false, logLevel: 'error' } as const;
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0, headers: ISOLATION } });
  const page = await browser.newPage();
  try {
    let printed = '';
    page.on('console', (message) => {
      if (message.type() === 'log') printed += `${message.text()}\n`;
    });
    const failure = new Promise<never>((_, reject) => page.on('pageerror', reject));
    const finished = page
      .goto(String(server.resolvedUrls?.local[0]))
      .then(() => page.waitForSelector('html[data-finished]', { state: 'attached' }));
    await Promise.race([failure, finished]);
    return printed;
  } finally {
    await page.close();
    await server.close();
  }
}
