/**
 * The claims under which this process is delivering messages. A subscriber runs only if its claim still holds when it
 * writes its inbox entry. So a process that wakes from a freeze runs nothing that has since been delivered or
 * discarded, even if the inbox has been pruned.
 */
export class Fences {
  readonly #conditions = new Map<string, string>();

  /** Makes the deliveries of a message to some subscribers depend on an SQL condition. Gives a way to end that. */
  add(messageId: string, subscribers: readonly string[], condition: string): () => void {
    const keys = subscribers.map((subscriber) => `${messageId} ${subscriber}`);
    for (const key of keys) this.#conditions.set(key, condition);
    return () => {
      for (const key of keys) if (this.#conditions.get(key) === condition) this.#conditions.delete(key);
    };
  }

  conditionFor(messageId: string, subscriber: string): string {
    return this.#conditions.get(`${messageId} ${subscriber}`) ?? 'true';
  }
}
