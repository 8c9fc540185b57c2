/** Work that the harness checks against a model, and then times. */
export interface Workload {
  step(): void | Promise<void>;
  /** The second half of a step that would otherwise leave no trace. The check looks in between. */
  undo?(): void | Promise<void>;
  /** The state that the steps have left, in an order that the case fixes. */
  read(): ArrayLike<number>;
  close?(): unknown;
}

/** A measurement that takes its own figure, and throws if the work behind it came out wrong. */
export interface Probe {
  measure(): number | Promise<number>;
  close?(): unknown;
}

/** Builds an entrant's work at a size. `address` is that of the case's service, if it has one. */
export type Setup<T = Workload | Probe> = (size: number, address: string) => T | Promise<T>;

/** One library in one form. It is loaded only in the process that measures it. */
export interface Entrant {
  readonly library: string;
  readonly form?: string;
  /** Multiplies the case's size, for cases that compare sizes. */
  readonly times?: number;
  /** Replaces the case's model, for cases that compare inputs. */
  readonly model?: Case['model'];
  /** A program that it needs, and that is not installed. It is then skipped. */
  readonly missing?: string;
  load(): Promise<Setup>;
}

/** Every figure is a cost, so `speed` is baseline / subject, and `cost` is subject / baseline. */
export interface Target {
  readonly kind: 'speed' | 'cost' | 'limit';
  /** The label of an entrant. */
  readonly subject: string;
  /** Labels, of which the best is the baseline. By default, every library but Orrery. */
  readonly against?: readonly string[];
  /** The least speed, or the greatest cost or figure. Without it, the ratio is only reported. */
  readonly bound?: number;
}

/** Nanoseconds, bytes, or a plain count. */
export type Unit = 'ns' | 'B' | 'count';

/** One job, and everyone who does it. */
export interface Case {
  readonly name: string;
  readonly summary: string;
  readonly size: number;
  readonly unit: Unit;
  /** What one figure covers. A workload's time is divided by the size, unless this is `step`. */
  readonly per: string;
  /** Caps the rounds of a case that is slow, or whose figure hardly varies. */
  readonly maxRounds?: number;
  /** The plain version of the job, which every workload must agree with. */
  readonly model?: (size: number) => Workload;
  /** The error allowed against the model, relative to values above 1. By default, none. */
  readonly tolerance?: number;
  /** Starts a server that the entrants share. */
  readonly service?: () => Promise<{ url: string; stop(): Promise<void> }>;
  readonly entrants: readonly Entrant[];
  readonly targets: readonly Target[];
}

/** The name of an entrant in targets and reports. */
export function labelOf({ library, form }: Pick<Entrant, 'library' | 'form'>): string {
  return form ? `${library} (${form})` : library;
}

/** Makes entrants from the exports of a module that is loaded on demand. */
export function entrantsOf<M>(
  library: string,
  load: () => Promise<M>,
): (pick: (module: M) => Setup, form?: string, times?: number) => Entrant {
  return (pick, form, times) => ({ library, form, times, load: async () => pick(await load()) });
}
