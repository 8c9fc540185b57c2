import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../../scripts/workspace/layout.js';
import { listPages, prose, readPage } from './pages.js';

function anchorsOf(page) {
  const seen = new Map();
  return Array.from(prose(readPage(page)).matchAll(/^#+ (.+)$/gm), ([, heading]) => {
    const slug = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-');
    const earlier = seen.get(slug) ?? 0;
    seen.set(slug, earlier + 1);
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split('#');
  const target = path ? posix.join(posix.dirname(page), path) : page;
  return existsSync(join(root, target)) && (!anchor || anchorsOf(target).includes(anchor));
}

for (const page of listPages()) {
  it(`${page} links only to files and headings that exist`, () => {
    const text = prose(readPage(page)).replace(/`[^`\n]*`/g, '');
    const links = Array.from(text.matchAll(/\]\((?![a-z]+:)([^)\s]+)/g), ([, link]) => link);
    expect(links.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
  });
}
