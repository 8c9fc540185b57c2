import { getSystemErrorMap } from 'node:util';
import { unusableFile } from './errors.js';

/** A `catch` handler that puts a system error, or one caused by it, in a line of plain words with no stack. */
export function fileProblem(path: string): (error: unknown) => never {
  return (error) => {
    const { errno } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    const words = getSystemErrorMap().get(errno ?? 0)?.[1];
    throw words ? unusableFile(path, words) : error;
  };
}
