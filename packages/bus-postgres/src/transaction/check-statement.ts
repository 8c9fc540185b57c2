import { isPromiseLike } from '@orrery/diagnostics/checks';
import { check, copyFromClient, transactionControl } from '../errors.js';
import { controlsTransaction, copiesFromClient, statementHeads } from './statements.js';

/** Refuses a statement that would begin or end a transaction behind the bus's back. Savepoints are fine. */
export function checkStatement(text: string, values: readonly unknown[] | undefined): void {
  if (typeof text !== 'string') throw check.badArgument('A statement', 'a string', text);
  if (values !== undefined && !Array.isArray(values))
    throw check.badArgument('The values of a statement', 'an array');
  // The driver would store a promise as the text `{}`.
  const pending = values?.findIndex(isPromiseLike) ?? -1;
  if (pending >= 0)
    throw check.badArgument(`The value $${pending + 1} of a statement`, 'awaited', values?.[pending]);
  // The database refuses a second statement.
  const [head] = statementHeads(text);
  if (head && controlsTransaction(head)) throw transactionControl(head[0]!);
  if (copiesFromClient(text)) throw copyFromClient();
}
