#!/usr/bin/env node
import { KINDS } from './kinds.js';
import { writeProject } from './project.js';
import { readRequest, USAGE, UsageError } from './request.js';

try {
  const request = readRequest(process.argv.slice(2));
  if (request === 'help') {
    console.log(USAGE);
  } else {
    writeProject(request);
    const next = ['npm install', 'npm test', ...KINDS[request.kind]!.next];
    console.log(
      `Created the ${request.kind} project ${request.name}. In its folder, run:\n\n  ${next.join('\n  ')}`,
    );
  }
} catch (error) {
  const isUsage = error instanceof UsageError;
  console.error(`create-orrery: ${(error as Error).message}${isUsage ? `\n\n${USAGE}` : ''}`);
  process.exitCode = isUsage ? 2 : 1;
}
