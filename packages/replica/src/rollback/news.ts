import type { SentEvent } from '@orrery/app';
import { fingerprint } from './fingerprint.js';

/**
 * Of the events of a replayed tick, those that nobody has heard. Each heard one stands for an equal one, or failing
 * that for another of its type: the same thing has then happened a little differently.
 */
export function newsAmong(sent: readonly SentEvent[], heard: readonly SentEvent[]): SentEvent[] {
  const unequal = unmatched(sent, heard, ({ payload }) => fingerprint(payload));
  return unmatched(unequal.sent, unequal.heard, () => '').sent;
}

/** Pairs off the events that have one type and one key, and returns what is left of each list. */
function unmatched(
  sent: readonly SentEvent[],
  heard: readonly SentEvent[],
  keyOf: (event: SentEvent) => string,
): { sent: SentEvent[]; heard: SentEvent[] } {
  const waiting = new Map<object, Map<string, SentEvent[]>>();
  const alike = (event: SentEvent): SentEvent[] => {
    const ofType = waiting.get(event.type) ?? new Map<string, SentEvent[]>();
    const key = keyOf(event);
    const list = ofType.get(key) ?? [];
    waiting.set(event.type, ofType.set(key, list));
    return list;
  };
  for (const event of heard) alike(event).push(event);
  const left = sent.filter((event) => alike(event).pop() === undefined);
  return { sent: left, heard: [...waiting.values()].flatMap((ofType) => [...ofType.values()].flat()) };
}
