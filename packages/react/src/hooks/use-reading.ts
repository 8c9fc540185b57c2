import { useMemo, useRef, useSyncExternalStore } from 'react';
import { check } from '../errors.js';
import { useProvided } from '../provider.js';
import { copyData } from '../watch/copy-data.js';
import { ownReading } from '../watch/own-reading.js';
import type { Read, Reading } from '../watch/reading.js';
import { sharedReading } from '../watch/shared-reading.js';
import type { Watcher } from '../watch/watcher.js';

const SELECTOR_HELP = 'Select plain data, and start async work in an effect.';

/**
 * Renders with what `read` gives. The other arguments say what that is: while they stay the same, a new `read` is
 * ignored. With no selector, the components that read the same aspect of a subject share one value.
 */
export function useReading<T>(read: Read<T>, subject: object, aspect: string, selector?: unknown): T {
  const { watcher, serverWatcher } = useProvided();
  // Only lets a new reading hand out the old object when it is equal, so a render that is thrown away may write it.
  const latest = useRef<T | undefined>(undefined);
  const [reading, onServer] = useMemo(() => {
    const readingOf = (source: Watcher): Reading<T> =>
      selector === undefined
        ? sharedReading(source, subject, aspect, read, latest.current)
        : ownReading(source, (subject as { name: string }).name, read, latest);
    const reading = readingOf(watcher);
    return [reading, serverWatcher ? readingOf(serverWatcher) : reading];
  }, [watcher, serverWatcher, subject, aspect, selector]);
  latest.current = useSyncExternalStore(reading.subscribe, reading.get, onServer.get);
  return latest.current;
}

/** Refuses a selector that is given and is not a synchronous function. */
export function checkSelector(selector: unknown): void {
  if (selector !== undefined) check.syncFunction('A selector', selector, SELECTOR_HELP);
}

/** A copy of what a selector picks, or `previous` if that is equal. */
export function selectFrom<T>(value: T, selector: (value: T) => unknown, previous: unknown): unknown {
  return copyData(check.syncResult('A selector', selector(value), SELECTOR_HELP), previous);
}
