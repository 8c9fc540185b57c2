/** Tells calls when their signals abort. A signal gets one listener, since Node warns past ten. */
export class AbortWatcher {
  readonly #callbacks = new Map<EventTarget | null, Set<() => void>>();

  add(signal: AbortSignal, onAbort: () => void): void {
    const callbacks = this.#callbacks.get(signal);
    if (callbacks) callbacks.add(onAbort);
    else {
      this.#callbacks.set(signal, new Set([onAbort]));
      signal.addEventListener('abort', this);
    }
  }

  delete(signal: AbortSignal, onAbort: () => void): void {
    const callbacks = this.#callbacks.get(signal);
    if (!callbacks?.delete(onAbort) || callbacks.size > 0) return;
    this.#callbacks.delete(signal);
    signal.removeEventListener('abort', this);
  }

  handleEvent({ target }: Event): void {
    for (const onAbort of this.#callbacks.get(target) ?? []) onAbort();
  }
}
