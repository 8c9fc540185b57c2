import { bufferOverflow, check } from '../errors.js';
import { checkCapacity, Ring } from '../queue/ring.js';
import type { Signal } from './signal.js';

/** How `iterate` buffers. */
export interface IterateOptions {
  /** The most emits that may wait for the loop. Defaults to 1,024. */
  readonly capacity?: number;
  /** What one emit too many does. By default it ends the loop with an error, after the buffered ones. */
  readonly overflow?: 'error' | 'drop-oldest' | 'drop-newest';
  /** Ends the loop with the abort reason, after the buffered emits. */
  readonly signal?: AbortSignal;
}

/** The emits of a signal, for `for await`. Leaving the loop, or disposing it, unsubscribes. */
export interface SignalIterator<Args extends unknown[]> extends AsyncIterableIterator<Args>, Disposable {
  /** How many emits a full buffer dropped. */
  readonly missed: number;
  return(): Promise<IteratorResult<Args, undefined>>;
}

/**
 * Subscribes now, and yields the arguments of each emit until the signal is cleared.
 *
 * @example
 * ```ts
 * import { iterate, Signal } from '@orrery/events';
 *
 * const progress = new Signal<[percent: number]>();
 * const updates = iterate(progress);
 * progress.emit(50);
 * progress.clear();
 * for await (const [percent] of updates) console.log(percent);
 * ```
 */
export function iterate<Args extends unknown[]>(
  source: Signal<Args>,
  options?: IterateOptions,
): SignalIterator<Args> {
  const {
    capacity = 1024,
    overflow = 'error',
    signal,
  } = check.options('iterate', options, ['capacity', 'overflow', 'signal']);
  if (typeof source?.subscribe !== 'function') throw check.badArgument('The source', 'a Signal', source);
  checkCapacity(capacity);
  if (!['error', 'drop-oldest', 'drop-newest'].includes(overflow)) {
    throw check.badArgument('The overflow', "'error', 'drop-oldest' or 'drop-newest'", overflow);
  }
  type Result = IteratorResult<Args, undefined>;
  const buffer = new Ring<Args>();
  const waiting = new Ring<(result: Result | Promise<Result>) => void>();
  let failure: { reason: unknown } | undefined;
  let missed = 0;

  /** The failure is thrown once; after it the iterator is simply done. */
  const ending = (): Promise<Result> => {
    const thrown = failure;
    failure = undefined;
    return thrown ? Promise.reject(thrown.reason) : Promise.resolve({ done: true, value: undefined });
  };

  const hear = (...args: Args): void => {
    if (waiting.length) waiting.shift()({ done: false, value: args });
    else if (buffer.length < capacity) buffer.push(args);
    else {
      missed++;
      if (overflow === 'drop-oldest') {
        buffer.shift();
        buffer.push(args);
      } else if (overflow === 'error') {
        failure = { reason: bufferOverflow(capacity) };
        subscription.unsubscribe();
      }
    }
  };

  const subscription = source.subscribe(hear, { signal }, () => {
    if (signal?.aborted) failure = { reason: signal.reason };
    while (waiting.length) waiting.shift()(ending());
  });

  const close = (): void => {
    subscription.unsubscribe();
    buffer.dropBefore(buffer.end);
    failure = undefined;
  };

  return {
    get missed() {
      return missed;
    },
    next() {
      if (buffer.length) return Promise.resolve({ done: false, value: buffer.shift() });
      return subscription.active ? new Promise((resolve) => waiting.push(resolve)) : ending();
    },
    return() {
      close();
      return ending();
    },
    [Symbol.asyncIterator]() {
      return this;
    },
    [Symbol.dispose]: close,
  };
}
