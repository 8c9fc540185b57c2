import type { Histogram, Meter } from '@opentelemetry/api';
import type { Tracer } from '@orrery/app';

type Kind = 'frame' | 'stage' | 'system';

/** Below the SDK's limit of 2,000 series for one metric. */
const MAX_NAMES = 1000;
/** Seconds, with bounds just above the budgets of 120, 60 and 30 frames a second. */
const FRAME_BUCKETS = [0.0001, 0.0005, 0.001, 0.002, 0.004, 0.0084, 0.0167, 0.0334, 0.05, 0.1, 0.25, 1];

class Totals {
  count = 0;
  failures = 0;
  seconds = 0;
}

/**
 * Measures every frame, system and event. Recording into the SDK costs more than a small system does,
 * so systems and events add to plain totals, which the SDK reads when it exports.
 */
export class FrameMetrics implements Tracer {
  readonly #frames: Histogram;
  readonly #systems = new Map<string, Totals>();
  readonly #events = new Map<string, Totals>();
  #frameStart = 0;
  #systemStart = 0;

  constructor(meter: Meter) {
    this.#frames = meter.createHistogram('orrery.frame.duration', {
      unit: 's',
      description: 'Time that a frame took',
      advice: { explicitBucketBoundaries: FRAME_BUCKETS },
    });
    const counters = [
      ['orrery.system.time', 's', 'Time spent in a system', 'system', 'seconds'],
      ['orrery.system.runs', '{run}', 'Runs of a system', 'system', 'count'],
      ['orrery.system.failures', '{run}', 'Runs of a system that threw', 'system', 'failures'],
      ['orrery.event.count', '{event}', 'Events sent or emitted', 'event', 'count'],
    ] as const;
    for (const [metric, unit, description, subject, field] of counters) {
      meter.createObservableCounter(metric, { unit, description }).addCallback((result) => {
        for (const [name, totals] of subject === 'system' ? this.#systems : this.#events) {
          result.observe(totals[field], { [`orrery.${subject}`]: name });
        }
      });
    }
  }

  enter(kind: Kind): void {
    if (kind === 'system') this.#systemStart = performance.now();
    else if (kind === 'frame') this.#frameStart = performance.now();
  }

  exit(kind: Kind, name: string, error?: Error): void {
    if (kind === 'frame') this.#frames.record((performance.now() - this.#frameStart) / 1000);
    if (kind !== 'system') return;
    const seconds = (performance.now() - this.#systemStart) / 1000;
    const totals = totalsOf(this.#systems, name);
    totals.count++;
    totals.seconds += seconds;
    if (error) totals.failures++;
  }

  event({ name }: { readonly name: string }): void {
    totalsOf(this.#events, name).count++;
  }
}

function totalsOf(table: Map<string, Totals>, name: string): Totals {
  const known = table.get(name);
  if (known) return known;
  const slot = table.size < MAX_NAMES ? name : '_OTHER';
  const totals = table.get(slot) ?? new Totals();
  table.set(slot, totals);
  return totals;
}
