import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { entryPoints, type Package, root } from '../../scripts/workspace/layout.js';
import { runInBrowser } from '../docs/browser.js';
import { findExamples } from '../docs/examples.js';
import { readPage } from '../docs/pages.js';
import { hasChromium, launchChromium } from '../support/chromium.js';
import type { Project } from './project.js';

const TOUR_OUTPUT = 'simd on 2 threads\nhalf the sum is 2750000\nORRERY_APP_MISSING_RESOURCE\n';

const program = (name: string): string => readFileSync(join(import.meta.dirname, 'programs', name), 'utf8');

function readmeExample(): { text: string; output: string | undefined } {
  const [example] = findExamples('README.md', readPage('README.md'));
  if (!example) throw new Error('README.md has no example.');
  return { text: example.entry.text, output: example.output };
}

/** Writes the programs into a project, with `scope` in place of `@orrery`, and compiles them to out/. */
export async function addPrograms(
  project: Project,
  scope: string,
  packages: readonly Package[],
): Promise<void> {
  const specifiers = packages.flatMap(entryPoints).map(({ specifier }) => specifier);
  const imports = (names: string[]): string =>
    names.map((name, index) => `export * as m${index} from '${name}';`).join('\n');
  const sources = {
    'readme.ts': readmeExample().text,
    'tour.ts': program('tour.ts'),
    'misuse.ts': program('misuse.ts'),
    'library.ts': program('library.ts'),
    'browser-entries.ts': imports(specifiers.filter((name) => !name.endsWith('/node'))),
    'node-entries.ts': imports(specifiers),
  };
  for (const [name, text] of Object.entries(sources))
    project.write(name, text.replaceAll("'@orrery/", `'${scope}/`));

  // Neither skips the check of declaration files, and each has the globals of one platform only.
  const shared = { strict: true, target: 'ES2022', declaration: true, noEmit: true };
  const typeRoots = [join(root, 'node_modules', '@types')];
  project.write('nodenext.json', {
    compilerOptions: { ...shared, module: 'NodeNext', lib: ['ES2022'], types: ['node'], typeRoots },
  });
  project.write('bundler.json', {
    compilerOptions: {
      ...shared,
      module: 'ESNext',
      moduleResolution: 'bundler',
      lib: ['ES2022', 'DOM'],
      types: [],
    },
    exclude: ['node-entries.ts', 'node_modules'],
  });
  await project.tsc('--project', 'nodenext.json', '--noEmit', 'false', '--noCheck', '--outDir', 'out');
}

/** Runs the README's example and the tour with a runtime's command, and checks what they print. */
export async function expectProgramsToRun(project: Project, ...runtime: string[]): Promise<void> {
  const printed = await project.run(...runtime, 'out/readme.js');
  expect(printed).toEqual(readmeExample().output ?? expect.stringMatching(/\S/));
  expect(await project.run(...runtime, 'out/tour.js')).toBe(TOUR_OUTPUT);
  await project.run(...runtime, 'out/node-entries.js');
}

/** What must hold however Orrery was installed, once `addPrograms` has run. */
export function itServesUsers(project: Project): void {
  it('runs the README’s example and a two-thread kernel', () =>
    expectProgramsToRun(project, process.execPath));

  it.each(['nodenext', 'bundler'])('type-checks under %s', async (resolution) => {
    expect(await project.tsc('--project', `${resolution}.json`)).toBe('');
  });

  it.skipIf(!hasChromium)('runs a two-thread kernel in a browser, bundled by Vite', async () => {
    const browser = await launchChromium();
    try {
      expect(await runInBrowser(browser, project.folder, 'out/tour.js')).toBe(TOUR_OUTPUT);
    } finally {
      await browser.close();
    }
  });
}
