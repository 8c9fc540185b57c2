// npm runs this when it installs the repository as a git dependency. pnpm, which installs the
// workspace, runs it too, and needs none of it.
import { buildGitPackage } from './workspace/git-package.js';

if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) await buildGitPackage();
