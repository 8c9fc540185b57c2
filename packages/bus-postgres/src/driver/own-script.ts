/**
 * A queue's statistics are always stale, so the planner is told what it cannot know.
 * `'by index'`: few rows of a table that may be huge. `'in bulk'`: that too, and then joins of thousands of rows.
 */
export type Planner = 'by index' | 'in bulk';

const BY_INDEX = {
  enable_seqscan: 'off',
  enable_bitmapscan: 'off',
  enable_indexscan: 'on',
  enable_tidscan: 'on',
};
const PLANNERS = {
  'by index': BY_INDEX,
  'in bulk': { ...BY_INDEX, enable_nestloop: 'off', enable_mergejoin: 'off', enable_hashjoin: 'on' },
};

/** The setting exists from PostgreSQL 17 on. */
const NO_TRANSACTION_TIMEOUT = `
  SELECT set_config('transaction_timeout', '0', true) WHERE current_setting('transaction_timeout', true) <> '0'`;

/**
 * Wraps statements of the bus's own so that no setting of the database or the account changes what they do.
 * The server runs the script as one transaction, and commits without waiting for this process. Each setting
 * ends with that transaction, so none reaches another client of a pooler.
 */
export function ownScript(text: string, deadline: number | undefined, planner: Planner | undefined): string {
  const settings = {
    ...(deadline && { statement_timeout: deadline, lock_timeout: 0, tcp_user_timeout: deadline }),
    jit: 'off',
    work_mem: "'16MB'",
    ...(planner && PLANNERS[planner]),
  };
  return [
    'SET TRANSACTION ISOLATION LEVEL READ COMMITTED',
    ...Object.entries(settings).map(([name, value]) => `SET LOCAL ${name} = ${value}`),
    ...(deadline ? [NO_TRANSACTION_TIMEOUT] : []),
    text,
  ].join('; ');
}
