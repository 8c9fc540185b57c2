// Creates the streams and consumers that are missing, and checks those that are there. Any number of processes may do so at once.
import {
  AckPolicy,
  type ConsumerInfo,
  DiscardPolicy,
  type JetStreamManager,
  RetentionPolicy,
  StorageType,
  type StreamConfig,
  type StreamInfo,
} from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import { mismatch } from '../errors.js';
import type { ConsumerSettings, Settings } from '../options.js';
import { partitionFilters } from '../wire/subjects.js';
import { hasCode, ifMissing } from './classify.js';

const DEFAULT_PARTITIONS = 16;
const SIZE_REQUIRED = 10113;
/** The account or the server cannot set that much aside, or allows no stream of that size. */
const SIZE_REFUSED = [10047, 10122, 10023];
/** The least part of `maxBytes` that a siding settles for. */
const SMALLEST_SIDING = 1 / 64;

/** The stream that all services share. Its window for duplicates is the server's, which an operator may have limited. */
export async function provideStream(manager: JetStreamManager, settings: Settings): Promise<StreamInfo> {
  const { stream: name, partitions, maxAge, maxBytes } = settings;
  const info = await findOrCreate(
    () => manager.streams.info(name),
    () =>
      manager.streams.add({
        ...durability(settings),
        name,
        subjects: partitionFilters(name, partitions ?? DEFAULT_PARTITIONS),
        retention: RetentionPolicy.Limits,
        max_age: maxAge === Infinity ? 0 : nanos(maxAge),
        max_bytes: maxBytes === Infinity ? -1 : maxBytes,
      }),
  );
  const { subjects = [], no_ack, subject_transform } = info.config;
  const filters = partitionFilters(name, subjects.length || 1);
  const what = `The stream "${name}"`;
  if (!filters.every((filter) => subjects.includes(filter)))
    throw mismatch(what, 'has subjects that are not those of a bus');
  if (partitions !== undefined && partitions !== filters.length)
    throw mismatch(what, `has ${filters.length} partitions, not ${partitions}`);
  if (no_ack) throw mismatch(what, 'has no_ack, and so confirms nothing');
  if (subject_transform)
    throw mismatch(what, 'transforms its subjects, and so hides messages from consumers');
  return info;
}

/** The stream in which one service keeps what has to wait. */
export async function provideSiding(
  manager: JetStreamManager,
  settings: Settings,
  { name: service }: ConsumerSettings,
  stream: StreamConfig,
): Promise<StreamInfo> {
  // No name from the options has a tilde, so this one is free.
  const name = `${stream.name}~${service}`;
  const config = {
    ...durability(settings),
    name,
    subjects: [`${name}.>`],
    retention: RetentionPolicy.Workqueue,
  };

  async function create(): Promise<StreamInfo> {
    try {
      return await manager.streams.add(config);
    } catch (error) {
      if (!hasCode(error, SIZE_REQUIRED) || stream.max_bytes <= 0) throw error;
    }
    for (let share = 1; ; share /= 2) {
      try {
        return await manager.streams.add({ ...config, max_bytes: Math.ceil(stream.max_bytes * share) });
      } catch (error) {
        if (!hasCode(error, ...SIZE_REFUSED) || share <= SMALLEST_SIDING) throw error;
      }
    }
  }

  // A siding is made before its consumers. If they have outlived it, what it held is only in the stream now,
  // so they start again from the oldest message. The inbox drops what was done.
  const consumers = stream.subjects.map((_, partition) => `${service}_${partition}`);
  const hasConsumed = await manager.consumers.info(stream.name, consumers[0]!).catch(ifMissing);
  const found = await manager.streams.info(name).catch(ifMissing);
  if (found) return found;
  for (const consumer of hasConsumed ? consumers.toReversed() : [])
    await manager.consumers.delete(stream.name, consumer).catch(ifMissing);
  return findOrCreate(() => manager.streams.info(name), create);
}

/** What a consumer is for. `limit` is how many messages may be unacknowledged, or -1. */
export interface ConsumerPlan {
  readonly stream: string;
  readonly name: string;
  readonly filter: string;
  readonly limit: number;
  readonly ackWait: number;
}

/** A consumer that gives up on no message. */
export async function provideConsumer(manager: JetStreamManager, plan: ConsumerPlan): Promise<ConsumerInfo> {
  const { stream, name, filter, limit } = plan;
  const fixed = { filter_subject: filter, ack_policy: AckPolicy.Explicit, max_ack_pending: limit };
  // Attempts are counted by the consumer: a server that reached `max_deliver` would drop the message.
  const config = { ...fixed, max_deliver: -1 };
  const ack_wait = nanos(plan.ackWait);
  const info = await findOrCreate(
    () => manager.consumers.info(stream, name),
    () => manager.consumers.add(stream, { ...config, durable_name: name, ack_wait }),
  );
  const what = `The consumer "${name}"`;
  for (const [key, value] of Object.entries(config)) {
    const found = info.config[key as keyof typeof config];
    if (found !== value) throw mismatch(what, `has ${key} ${found}, not ${value}`);
  }
  for (const key of ['deliver_subject', 'headers_only'] as const) {
    if (info.config[key]) throw mismatch(what, `has ${key} set`);
  }
  return info.config.ack_wait === ack_wait ? info : manager.consumers.update(stream, name, { ack_wait });
}

function durability({ replicas }: Settings): Partial<StreamConfig> {
  return { storage: StorageType.File, discard: DiscardPolicy.New, num_replicas: replicas };
}

async function findOrCreate<T>(find: () => Promise<T>, create: () => Promise<T>): Promise<T> {
  // Another process may be first to create it.
  return (
    (await find().catch(ifMissing)) ?? create().catch((error) => find().catch(() => Promise.reject(error)))
  );
}
