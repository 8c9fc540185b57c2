import { join } from 'node:path';
import { expect, it } from 'vitest';
import { publishedPackages, root } from '../../scripts/workspace/layout.js';
import { readCatalogue, renderCatalogues } from './error-catalogue.js';
import { listPages, readPage } from './pages.js';

const MARKER =
  '<!-- `npm run generate` writes the rest of this page from the errors files of each package. -->';
const catalogues = publishedPackages().map(readCatalogue);

it('docs/errors.md lists the codes of the source (update it with `npm run generate`)', async () => {
  const [introduction] = readPage('docs/errors.md').split(MARKER);
  const page = `${introduction}${MARKER}\n\n${renderCatalogues(catalogues)}\n`;
  await expect(page).toMatchFileSnapshot(join(root, 'docs', 'errors.md'));
});

for (const { name, problems } of catalogues) {
  it(`${name} defines each code once, with its prefix and a doc comment`, () => {
    expect(problems).toEqual([]);
  });
}

it('the manual mentions only codes that exist', () => {
  const known = new Set(catalogues.flatMap(({ entries }) => entries.map(({ code }) => code)));
  const prefixes = [...new Set(Array.from(known, (code) => code.split('_')[1]))].join('|');
  const mention = new RegExp(`\\bORRERY_(?:${prefixes})_[A-Z\\d_]*[A-Z\\d]\\b`, 'g');
  const unknown = listPages()
    .filter((page) => page !== 'docs/errors.md')
    .flatMap((page) =>
      (readPage(page).match(mention) ?? [])
        .filter((code) => !known.has(code))
        .map((code) => `${page}: ${code}`),
    );
  expect(unknown).toEqual([]);
});
