import { getSystemErrorMap } from 'node:util';
import { Diagnostic, isDiagnostic } from '@orrery/diagnostics';
import { unusableFile } from './errors.js';

/** A `catch` handler that puts a system error, or one caused by it, in a line of plain words with no stack. */
export function fileProblem(path: string): (error: unknown) => never {
  return (error) => {
    const { errno } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    const words = getSystemErrorMap().get(errno ?? 0)?.[1];
    throw words
      ? unusableFile(
          path,
          words,
          'Check the path, which starts from the folder that you are in, and its permissions.',
        )
      : error;
  };
}

/** A `catch` handler for a snapshot that does not load. It keeps the words of a parser's error, and drops its stack. */
export function snapshotProblem(error: unknown): never {
  if (!isDiagnostic(error) || !(error.cause instanceof Error) || isDiagnostic(error.cause)) throw error;
  throw new Diagnostic(`${error.message} ${error.cause.message}`, { code: error.code, help: error.help });
}
