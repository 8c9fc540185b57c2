import { badArgument, transactionControl } from '../errors.js';

/** The first words of a statement, without the comments and empty statements around them. */
function firstWords(text: string, count: number): string[] {
  const tokens = /\/\*|\*\/|--|[\r\n]|\w+|[^\s;]/g;
  const words: string[] = [];
  let depth = 0;
  let inLineComment = false;
  for (const [token] of text.matchAll(tokens)) {
    if (token === '\n' || token === '\r') inLineComment = false;
    else if (inLineComment) continue;
    else if (token === '/*') depth++;
    else if (depth > 0) depth -= Number(token === '*/');
    else if (token === '--') inLineComment = true;
    else if (words.push(token.toUpperCase()) === count) break;
  }
  return words;
}

/** Refuses a statement that would begin or end a transaction behind the bus's back. Savepoints are fine. */
export function checkStatement(text: string, values: readonly unknown[] | undefined): void {
  if (typeof text !== 'string') throw badArgument('A statement', 'a string');
  if (values !== undefined && !Array.isArray(values))
    throw badArgument('The values of a statement', 'an array');
  const [first = '', ...rest] = firstWords(text, 3);
  const controls =
    ['BEGIN', 'START', 'COMMIT', 'END', 'ABORT'].includes(first) ||
    (first === 'ROLLBACK' && !rest.includes('TO')) ||
    (first === 'PREPARE' && rest[0] === 'TRANSACTION');
  if (controls) throw transactionControl(first);
}
