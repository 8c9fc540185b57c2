import {
  AckPolicy,
  type ConsumerInfo,
  DiscardPolicy,
  JetStreamApiCodes,
  JetStreamApiError,
  type JetStreamManager,
  RetentionPolicy,
  StorageType,
  type StreamConfig,
} from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import { mismatch } from '../errors.js';
import type { ConsumerSettings, Settings } from '../options.js';
import { partitionFilters } from '../wire/subjects.js';

/** What a process needs on the server. */
export interface Layout {
  readonly stream: StreamConfig;
  readonly group: Group | undefined;
}

/** What the processes of one service share: a consumer for each partition, and a stream for what has to wait. */
export interface Group {
  readonly partitions: readonly ConsumerInfo[];
  readonly tickets: ConsumerInfo;
}

const DEFAULT_PARTITIONS = 16;
const DUPLICATE_WINDOW = 120_000;
const MISSING: readonly number[] = [JetStreamApiCodes.StreamNotFound, JetStreamApiCodes.ConsumerNotFound];

/** Creates what is missing and checks what is there. Any number of processes may do so at once. */
export async function provision(manager: JetStreamManager, settings: Settings): Promise<Layout> {
  const { stream: name, partitions, maxAge, maxBytes, consumer } = settings;
  const stream = await provideStream(manager, settings, {
    name,
    subjects: partitionFilters(name, partitions ?? DEFAULT_PARTITIONS),
    retention: RetentionPolicy.Limits,
    max_age: maxAge === Infinity ? 0 : nanos(maxAge),
    max_bytes: maxBytes === Infinity ? -1 : maxBytes,
    duplicate_window: nanos(Math.min(maxAge, DUPLICATE_WINDOW)),
  });
  const { subjects = [] } = stream;
  const filters = partitionFilters(name, subjects.length || 1);
  if (!filters.every((filter) => subjects.includes(filter))) {
    throw mismatch(`The stream "${name}"`, 'has subjects that are not those of a bus');
  }
  if (partitions !== undefined && partitions !== filters.length) {
    throw mismatch(`The stream "${name}"`, `has ${filters.length} partitions, not ${partitions}`);
  }
  return { stream, group: consumer ? await provideGroup(manager, settings, consumer, filters) : undefined };
}

async function provideGroup(
  manager: JetStreamManager,
  settings: Settings,
  { name, ackWait }: ConsumerSettings,
  filters: readonly string[],
): Promise<Group> {
  // No name from the options has a tilde, so this one is free.
  const siding = `${settings.stream}~${name}`;
  await provideStream(manager, settings, {
    name: siding,
    subjects: [`${siding}.>`],
    retention: RetentionPolicy.Workqueue,
  });

  const provide = async (stream: string, durable: string, filter: string, limit: number) => {
    const fixed = { filter_subject: filter, ack_policy: AckPolicy.Explicit, max_ack_pending: limit };
    // Attempts are counted by the consumer: a server that reached `max_deliver` would drop the message.
    const config = { ...fixed, max_deliver: -1 };
    const ack_wait = nanos(ackWait);
    const info = await findOrCreate(
      () => manager.consumers.info(stream, durable),
      () => manager.consumers.add(stream, { ...config, durable_name: durable, ack_wait }),
    );
    for (const [key, value] of Object.entries(config)) {
      const found = info.config[key as keyof typeof config];
      if (found !== value) throw mismatch(`The consumer "${durable}"`, `has ${key} ${found}, not ${value}`);
    }
    return info.config.ack_wait === ack_wait ? info : manager.consumers.update(stream, durable, { ack_wait });
  };
  const partitions: ConsumerInfo[] = [];
  // With one unacknowledged message at most, the server keeps the order, however many processes pull.
  for (const [index, filter] of filters.entries()) {
    partitions.push(await provide(settings.stream, `${name}_${index}`, filter, 1));
  }
  return { partitions, tickets: await provide(siding, 'tickets', `${siding}.ticket`, -1) };
}

async function provideStream(
  manager: JetStreamManager,
  { replicas }: Settings,
  config: Partial<StreamConfig> & { name: string },
): Promise<StreamConfig> {
  const durability = { storage: StorageType.File, discard: DiscardPolicy.New, num_replicas: replicas };
  const info = await findOrCreate(
    () => manager.streams.info(config.name),
    () => manager.streams.add({ ...config, ...durability }),
  );
  return info.config;
}

async function findOrCreate<T>(find: () => Promise<T>, create: () => Promise<T>): Promise<T> {
  try {
    return await find();
  } catch (error) {
    if (!(error instanceof JetStreamApiError && MISSING.includes(error.code))) throw error;
  }
  // Another process may have been first.
  return create().catch((error) => find().catch(() => Promise.reject(error)));
}
