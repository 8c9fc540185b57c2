import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { unusableFile } from '../errors.js';
import { fileProblem } from '../file-problem.js';

const MAX_BYTES = 16 * 2 ** 20;

/** Reads a text file in any of the encodings that spreadsheets write, with `\n` at the end of each line. */
export async function readText(path: string): Promise<string> {
  const bytes = await buffer(createReadStream(path, { end: MAX_BYTES })).catch(fileProblem(path));
  if (bytes.length > MAX_BYTES)
    throw unusableFile(
      path,
      'it is larger than 16 MiB',
      'Remove rows, or columns that a body does not need.',
    );
  // Old DOS programs end a file with Ctrl-Z.
  const text = decode(bytes).replaceAll('\x1a', '');
  if (text.includes('\0'))
    throw unusableFile(path, 'it is not text', 'Save it as CSV, in UTF-8. A snapshot goes after --load.');
  if (text.trim() === '') throw unusableFile(path, 'it is empty', 'Add a header and a row for each body.');
  return text.replace(/\r\r?\n?/g, (end) => (end === '\r\r' ? '\n\n' : '\n'));
}

function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Code pages agree on digits, so a wrong guess can only misspell a name.
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
