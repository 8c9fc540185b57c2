// npm runs this when it installs the repository as a git dependency: twice, in one fresh clone.
// pnpm, which installs the workspace, runs it too, and needs none of it.
import { existsSync } from 'node:fs';
import { buildGitPackage } from './workspace/git-package.js';

const byPnpm = process.env.npm_config_user_agent?.startsWith('pnpm/');
if (!byPnpm && !existsSync('dist')) await buildGitPackage();
