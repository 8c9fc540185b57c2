import type { Bus } from '@orrery/bus';

/** How long it may take to get a connection. */
const BEGIN_TIMEOUT = 10_000;
/** No subscriber ever runs for a message with another id, and a database may refuse to store one. */
const DELIVERABLE = /^[^\p{Cc}\p{Cs}]{1,256}$/u;

/** Enters a message in the inbox without running its subscribers, so that no duplicate or replay ever does. */
export async function markAsDone(bus: Bus, messageId: string, subscribers: readonly string[]): Promise<void> {
  if (!bus.store || !DELIVERABLE.test(messageId)) return;
  const transaction = await bus.store.begin(AbortSignal.timeout(BEGIN_TIMEOUT));
  try {
    for (const subscriber of subscribers) await transaction.receive(messageId, subscriber);
    await transaction.commit([]);
  } catch (error) {
    await transaction.rollback();
    throw error;
  }
}

/** Whether the inbox has a message for all of these subscribers. False too if the database cannot say. */
export async function isDone(bus: Bus, messageId: string, subscribers: readonly string[]): Promise<boolean> {
  const transaction = await bus.store?.begin(AbortSignal.timeout(BEGIN_TIMEOUT)).catch(() => undefined);
  if (!transaction) return false;
  try {
    for (const subscriber of subscribers) if (await transaction.receive(messageId, subscriber)) return false;
    return true;
  } catch {
    return false;
  } finally {
    await transaction.rollback();
  }
}
