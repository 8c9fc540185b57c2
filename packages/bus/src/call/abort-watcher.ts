import { aborted } from '../errors/calls.js';
import type { Frame } from './frame.js';
import { abort } from './settle.js';

/** Aborts calls when their signals do. A signal gets one listener, since Node warns past ten. */
export class AbortWatcher {
  readonly #frames = new Map<EventTarget | null, Set<Frame>>();

  add(signal: AbortSignal, frame: Frame): void {
    const frames = this.#frames.get(signal);
    if (frames) frames.add(frame);
    else {
      this.#frames.set(signal, new Set([frame]));
      signal.addEventListener('abort', this);
    }
  }

  delete(signal: AbortSignal, frame: Frame): void {
    const frames = this.#frames.get(signal);
    if (!frames?.delete(frame) || frames.size > 0) return;
    this.#frames.delete(signal);
    signal.removeEventListener('abort', this);
  }

  handleEvent({ target }: Event): void {
    for (const frame of this.#frames.get(target) ?? []) {
      abort(frame, aborted(frame.route.name, (target as AbortSignal).reason));
    }
  }
}
