import { type Browser, chromium } from 'playwright-core';
import { findProgram } from '../../scripts/workspace/programs.js';

const executablePath = findProgram('chromium');

/** Whether Chromium is installed, for `describe.skipIf(!hasChromium)`. In CI its absence throws. */
export const hasChromium: boolean = executablePath !== undefined;

/** Starts a headless Chromium with software WebGL and no background traffic. The caller closes it. */
export function launchChromium(args: readonly string[] = []): Promise<Browser> {
  if (!executablePath) throw new Error('Chromium is not on PATH.');
  return chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--enable-unsafe-swiftshader',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
      ...args,
    ],
  });
}
