import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/workspace/layout.js';
import { run } from '../support/run.js';
import { Project } from './project.js';

/** A new git repository that holds the work tree as it is now, without what git ignores. */
export async function copyRepository(): Promise<Project> {
  const copy = new Project();
  const listed = await run(['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: root,
  });
  for (const file of listed.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(copy.folder, file));
  }
  await copy.run('git', 'init');
  await copy.run('git', 'add', '--all');
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  await copy.run('git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '--message=Copy');
  return copy;
}
