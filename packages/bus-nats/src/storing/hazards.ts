// The settings and versions under which a server confirms a message and drops it, or an older one.
import { DiscardPolicy, RetentionPolicy, StorageType, type StreamConfig } from '@nats-io/jetstream';
import type { Diagnostic } from '@orrery/diagnostics';
import { lossyStream } from '../errors.js';

const WAITS = 'Until then, a message that it would drop, or drop another for, is not sent and waits.';

function discardsOld({ discard, max_bytes, max_msgs }: StreamConfig): boolean {
  return discard !== DiscardPolicy.New && (max_bytes > 0 || max_msgs > 0);
}

/** This limit drops the oldest message of a subject even under `discard: new`. */
export function discardsBySubject(config: StreamConfig): boolean {
  return config.max_msgs_per_subject > 0 && !config.discard_new_per_subject;
}

/** Such a stream drops a message that no consumer waits for. */
export function needsConsumer({ retention }: StreamConfig): boolean {
  return retention === RetentionPolicy.Interest;
}

/** Before 2.10.5, a server leaves part of a message out when it asks if there is room, and then evicts to make some. */
function miscounts(version: string): boolean {
  return version.localeCompare('2.10.5', 'en', { numeric: true }) < 0;
}

/** Whether the sender must see to it that a message fits, since the server would not refuse it. */
export function mayDrop(config: StreamConfig, version: string): boolean {
  const overflows = config.max_bytes > 0 && miscounts(version);
  return overflows || discardsOld(config) || discardsBySubject(config) || needsConsumer(config);
}

/** What the operator should change. */
export function hazardsOf(config: StreamConfig, isSiding: boolean): Diagnostic[] {
  const hazards: [present: boolean, problem: string, remedy: string][] = [
    [discardsOld(config), 'discards old ones when it is full', `Set its discard to "new". ${WAITS}`],
    [
      discardsBySubject(config),
      'discards old ones past max_msgs_per_subject',
      `Remove that limit, or set discard_new_per_subject. ${WAITS}`,
    ],
    [
      needsConsumer(config),
      'discards those that no consumer waits for',
      `Make it anew with the retention "limits", so that a later service gets them too. ${WAITS}`,
    ],
    [
      config.storage === StorageType.Memory,
      'is kept in memory, and discards all when its servers stop',
      'Make it anew with the storage "file".',
    ],
    [isSiding && config.max_age > 0, 'discards dead letters after max_age', 'Set its max_age to 0.'],
  ];
  return hazards.flatMap(([present, problem, remedy]) =>
    present ? lossyStream(config.name, problem, remedy) : [],
  );
}
