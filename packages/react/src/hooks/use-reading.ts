import { useMemo, useRef, useSyncExternalStore } from 'react';
import { useProvided } from '../provider.js';
import type { Latest, Read, Reading } from '../watch/reading.js';
import { sharedReading } from '../watch/shared-reading.js';
import type { Watcher } from '../watch/watcher.js';

/** Renders with the reading that `open` makes. It is opened again when the app or one of `inputs` changes. */
export function useReading<T>(
  open: (watcher: Watcher, latest: Latest<T>) => Reading<T>,
  inputs: unknown[],
): T {
  const { watcher, serverWatcher } = useProvided();
  // It only ever spares a copy, so a render that React throws away may write it.
  const latest = useRef<T | undefined>(undefined);
  const [reading, onServer] = useMemo(() => {
    const opened = open(watcher, latest);
    return [opened, serverWatcher ? open(serverWatcher, latest) : opened];
  }, [watcher, serverWatcher, ...inputs]);
  latest.current = useSyncExternalStore(reading.subscribe, reading.get, onServer.get);
  return latest.current;
}

/** Renders with the one value that all readers of this aspect of a subject share. */
export function useShared<T>(subject: object, aspect: string, read: Read<T>): T {
  return useReading<T>(
    (watcher, latest) => sharedReading(watcher, subject, aspect, read, latest.current),
    [subject, aspect],
  );
}
