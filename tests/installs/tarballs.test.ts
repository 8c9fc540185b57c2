import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { portablePackages, publishedPackages } from '../../scripts/workspace/layout.js';
import { INSTALL_TIME, Project, tarballs } from './project.js';
import { addPrograms, expectProgramsToRun, itServesUsers } from './user-programs.js';

const installedIn = (project) =>
  Object.keys(project.readJson('node_modules/.package-lock.json').packages).map((path) =>
    path.replace('node_modules/', ''),
  );

describe('all the tarballs, installed with npm', { timeout: INSTALL_TIME }, () => {
  const project = new Project();
  beforeAll(async () => {
    project.write('package.json', { type: 'module' });
    await project.install(...Object.values(tarballs));
    await addPrograms(project, '@orrery', portablePackages());
  }, INSTALL_TIME);
  afterAll(() => project.remove());

  it('gives one copy of each package', () => {
    expect(
      installedIn(project)
        .filter((name) => name.includes('@orrery/'))
        .sort(),
    ).toEqual(Object.keys(tarballs).sort());
  });

  itServesUsers(project);

  it.each(['node@22.23.3', 'node@24.21.0', 'bun@1.5.0'])('runs on %s', async (runtime) => {
    const [name, version] = runtime.split('@');
    const command = ['npm', 'exec', '--yes', '--prefer-offline', `--package=${runtime}`, '--', name];
    expect(await project.run(...command, '--version')).toContain(version);
    await expectProgramsToRun(project, ...command);
  });
});

describe('one tarball, installed with npm', { timeout: INSTALL_TIME }, () => {
  const manifests = new Map(publishedPackages().map(({ manifest }) => [manifest.name, manifest]));
  const portable = portablePackages().map(({ manifest }) => manifest.name);
  const withNeeds = (name) => [
    name,
    ...Object.keys(manifests.get(name).dependencies ?? {})
      .filter((need) => manifests.has(need))
      .flatMap(withNeeds),
  ];

  it.each(Object.keys(tarballs))('%s brings only what it needs, and loads', async (name) => {
    const project = new Project();
    onTestFinished(() => project.remove());
    // The overrides stand in for the registry: they install nothing that is not asked for.
    project.write('package.json', { dependencies: { [name]: tarballs[name] }, overrides: tarballs });
    await project.install();

    const installed = installedIn(project).filter(
      (other) => portable.includes(name) || other.includes('@orrery/'),
    );
    const parser = { '@orrery/compute': ['acorn'], '@orrery/bus': ['croner'] }[name] ?? [];
    expect(new Set(installed)).toEqual(new Set([...withNeeds(name), ...parser]));
    await project.run(process.execPath, '--input-type=module', '--eval', `import '${name}';`);
  });
});
