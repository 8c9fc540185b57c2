import type { Tracer } from '@orrery/app';
import { FRAMES_KEPT } from '../protocol.js';
import { MAX_ROWS } from './listing.js';
import { RateMeter } from './rate-meter.js';

type Kind = 'frame' | 'stage' | 'system';

/** The milliseconds that something took in each of the last frames. */
class Series {
  readonly ring = new Float64Array(FRAMES_KEPT);
  /** Its time in the frame in hand. */
  pending = 0;
  startedAt = 0;
  /** The number of the last frame that it ran in. */
  lastFrame = 0;

  commit(frame: number): void {
    this.ring[frame % FRAMES_KEPT] = this.pending;
    this.pending = 0;
  }
}

/** Times frames and systems, and counts events. */
export class Profiler implements Tracer {
  readonly frames = new RateMeter();
  readonly events = new Map<{ readonly name: string }, RateMeter>();
  readonly #frame = new Series();
  /** By stage and system name, which is all that a tracer is told. */
  readonly #systems = new Map<string, Map<string, Series>>();
  /** A stage can run inside another, as a state transition does. */
  readonly #openStages: Map<string, Series>[] = [];
  #system = this.#frame;

  enter(kind: Kind, name: string): void {
    if (kind === 'frame') this.#frame.startedAt = performance.now();
    else if (kind === 'stage') {
      if (!this.#systems.has(name)) this.#systems.set(name, new Map());
      this.#openStages.push(this.#systems.get(name)!);
    } else {
      const stage = this.#openStages.at(-1)!;
      if (!stage.has(name)) stage.set(name, new Series());
      this.#system = stage.get(name)!;
      this.#system.lastFrame = this.frames.total;
      this.#system.startedAt = performance.now();
    }
  }

  exit(kind: Kind): void {
    if (kind === 'stage') this.#openStages.pop();
    else {
      const series = kind === 'frame' ? this.#frame : this.#system;
      series.pending += performance.now() - series.startedAt;
      if (kind === 'frame') this.#endFrame();
    }
  }

  event(type: { readonly name: string }): void {
    let meter = this.events.get(type);
    if (!meter) {
      if (this.events.size === MAX_ROWS) return;
      meter = new RateMeter();
      this.events.set(type, meter);
    }
    meter.total++;
  }

  /** Brings the rates up to date. */
  sample(now: number): void {
    this.frames.sample(now);
    for (const meter of this.events.values()) meter.sample(now);
  }

  /** The length of each kept frame, oldest first. */
  frameTimes(): number[] {
    return this.#read(this.#frame);
  }

  /** A system's time in the same frames, unless it ran in none. */
  systemTimes(stage: string, system: string): number[] | null {
    const series = this.#systems.get(stage)?.get(system);
    return series ? this.#read(series) : null;
  }

  #endFrame(): void {
    const frame = this.frames.total++;
    this.#frame.commit(frame);
    for (const stage of this.#systems.values()) {
      for (const [name, series] of stage) {
        if (frame - series.lastFrame >= FRAMES_KEPT) stage.delete(name);
        else series.commit(frame);
      }
    }
  }

  #read({ ring }: Series): number[] {
    const length = Math.min(this.frames.total, FRAMES_KEPT);
    const first = this.frames.total - length;
    return Array.from({ length }, (_, i) => Math.round(ring[(first + i) % FRAMES_KEPT]! * 1e4) / 1e4);
  }
}
