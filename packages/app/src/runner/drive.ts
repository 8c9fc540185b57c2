// The loop that the runners share, and the timer that paces it.

/** Asks for one call of `tick`, and returns the way to take the request back. */
export type Request = (tick: () => void) => () => void;

/** Calls `frame` each time that `request` calls back, until it returns true, throws or the signal aborts. */
export function drive(signal: AbortSignal, request: Request, frame: () => unknown): Promise<void> {
  let cancel: (() => void) | undefined;
  let end: () => void;
  return new Promise<void>((resolve, reject) => {
    const tick = (): void => {
      try {
        if (signal.aborted || frame() || signal.aborted) resolve();
        else cancel = request(tick);
      } catch (error) {
        reject(error);
      }
    };
    // The abort may come from inside a frame. Resolving only after that frame lets one that then throws still reject.
    end = () => queueMicrotask(resolve);
    signal.addEventListener('abort', end);
    cancel = request(tick);
    if (signal.aborted) resolve();
  }).finally(() => {
    signal.removeEventListener('abort', end);
    cancel?.();
  });
}

/** Calls back after `ms`; or, if that is not above 0, as soon as the event loop has had a turn. */
export function after(ms: number, tick: () => void): () => void {
  if (ms > 0) {
    const timer = setTimeout(tick, Math.min(ms, 2 ** 31 - 1));
    return () => clearTimeout(timer);
  }
  if (typeof setImmediate === 'function') {
    const immediate = setImmediate(tick);
    return () => clearImmediate(immediate);
  }
  // Browsers hold nested timers back by 4 ms, but not messages.
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    tick();
  };
  port2.postMessage(0);
  return () => port1.close();
}
