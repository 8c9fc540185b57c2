/** One listener serves every subscription of an `AbortSignal`, since Node warns of a leak past ten. */
const watchers = /* @__PURE__ */ new WeakMap<AbortSignal, Set<() => void>>();

function abortAll(this: AbortSignal): void {
  for (const callback of watchers.get(this)!) callback();
}

/** Calls `callback` when the signal aborts. Returns a way to stop waiting. */
export function onAbort(signal: AbortSignal, callback: () => void): () => void {
  const callbacks = watchers.get(signal) ?? new Set();
  watchers.set(signal, callbacks.add(callback));
  signal.addEventListener('abort', abortAll);
  return () => {
    callbacks.delete(callback);
    if (!callbacks.size) signal.removeEventListener('abort', abortAll);
  };
}
