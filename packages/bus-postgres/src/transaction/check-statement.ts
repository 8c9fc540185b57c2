import { badArgument, transactionControl } from '../errors.js';
import { controlsTransaction, statementHeads } from './statements.js';

/** Refuses a statement that would begin or end a transaction behind the bus's back. Savepoints are fine. */
export function checkStatement(text: string, values: readonly unknown[] | undefined): void {
  if (typeof text !== 'string') throw badArgument('A statement', 'a string');
  if (values !== undefined && !Array.isArray(values))
    throw badArgument('The values of a statement', 'an array');
  // The database refuses a second statement.
  const [head] = statementHeads(text);
  if (head && controlsTransaction(head)) throw transactionControl(head[0]!);
}
