import type { Database } from '../driver/database.js';
import type { Connection, QueryResult } from '../driver/driver.js';
import { checkStatement } from './check-statement.js';
import { runAlone } from './outage.js';
import { statementHeads } from './statements.js';

const READS = ['SELECT', 'TABLE', 'VALUES', 'SHOW'];

/** Runs a statement of the program's outside any unit of work. */
export async function runStatement<Row>(
  database: Database,
  text: string,
  values: readonly unknown[] | undefined,
): Promise<QueryResult<Row>> {
  checkStatement(text, values);
  const run = (connection: Connection): Promise<QueryResult<Row>> =>
    connection.query<Row>(text, values, { patience: 'until denied' });
  const [[first = ''] = []] = statementHeads(text);
  if (!READS.includes(first)) return runAlone(database, run);
  const connection = await database.connect();
  return run(connection).finally(() => connection.release());
}
