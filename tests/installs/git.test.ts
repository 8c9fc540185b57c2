import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { portablePackages } from '../../scripts/workspace/layout.js';
import { INSTALL_TIME, Project } from './project.js';
import { copyRepository } from './repository.js';
import { addPrograms, itServesUsers } from './user-programs.js';

describe('the repository, installed from git with npm', { timeout: INSTALL_TIME }, () => {
  const project = new Project();
  let repository;
  beforeAll(async () => {
    repository = await copyRepository();
    project.write('package.json', { type: 'module' });
    await project.install(`git+${pathToFileURL(repository.folder)}`);
    await addPrograms(project, 'orrery', portablePackages());
  }, INSTALL_TIME);
  afterAll(() => {
    project.remove();
    repository?.remove();
  });

  it('installs nothing else but the parsers of kernels and of schedules', () => {
    const installed = readdirSync(join(project.folder, 'node_modules'));
    expect(installed.filter((name) => !name.startsWith('.'))).toEqual(['acorn', 'croner', 'orrery']);
  });

  itServesUsers(project);
});
