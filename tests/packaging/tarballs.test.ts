import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { publishedPackages, root } from '../../scripts/workspace/layout.js';
import { run } from '../support/run.js';
import { tarballFolder, tarballOf } from '../support/tarballs.js';

const inFolder = (...command) => run(command, { cwd: tarballFolder });
const tool = (name) => join(root, 'tests', 'node_modules', '.bin', name);

for (const { manifest } of publishedPackages()) {
  const tarball = tarballOf(manifest);

  describe(`the tarball of ${manifest.name}`, () => {
    it('holds its manifest, README, licence and build, and nothing else', async () => {
      const files = (await inFolder('tar', '-tzf', tarball)).trim().split('\n');
      const others = files.filter((file) => !/^package\/(dist\/|templates\/|CHANGELOG)/.test(file));
      expect(others.sort()).toEqual(['package/LICENSE', 'package/README.md', 'package/package.json']);
      expect(await inFolder('tar', '-xzOf', tarball, 'package/LICENSE')).toBe(
        readFileSync(join(root, 'LICENSE'), 'utf8'),
      );
    });

    it('is a side-effect-free ES module package with no workspace range left', async () => {
      const packed = await inFolder('tar', '-xzOf', tarball, 'package/package.json');
      expect(packed).not.toContain('workspace:');
      expect(JSON.parse(packed)).toMatchObject({ type: 'module', sideEffects: false, license: 'MIT' });
    });

    it('passes publint', async () => {
      expect(await inFolder(tool('publint'), 'run', tarball, '--strict', '--level=warning')).toContain(
        'All good',
      );
    });

    if (manifest.exports) {
      it('has types that resolve, by arethetypeswrong', async () => {
        // That tool also passes a package with no types at all.
        expect(await inFolder(tool('attw'), tarball, '--profile=esm-only')).not.toContain(
          'does not contain types',
        );
      });
    }
  });
}
