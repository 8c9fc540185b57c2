import { createHash } from 'node:crypto';

/** Stands for any text as one token of a subject. */
export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** The subjects of a stream. Their number is where the number of partitions is kept. */
export function partitionFilters(stream: string, partitions: number): string[] {
  return Array.from({ length: partitions }, (_, partition) => `${stream}.${partition}.*`);
}

/** Every version must put an aggregate into the same partition, or its order is lost. */
export function subjectOf(stream: string, partitions: number, aggregate: string, event: string): string {
  const partition = Number.parseInt(digest(aggregate).slice(0, 8), 16) % partitions;
  const token = encodeURIComponent(event).replaceAll('.', '%2E').replaceAll('*', '%2A');
  return `${stream}.${partition}.${token}`;
}
