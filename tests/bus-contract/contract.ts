import { delayContract } from './delays.js';
import { idempotencyContract } from './idempotency.js';
import { outboxContract } from './outbox.js';
import { useProcesses } from './processes.js';
import { scheduleContract } from './schedules.js';
import { subscriberContract } from './subscribers.js';

/** What every store must do, seen through the bus. stores.test.ts runs it against each. */
export function storeContract(createDatabase) {
  const processes = useProcesses(createDatabase);
  outboxContract(processes);
  subscriberContract(processes);
  delayContract(processes);
  scheduleContract(processes);
  idempotencyContract(processes);
}
