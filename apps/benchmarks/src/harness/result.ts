import type { Target, Unit } from './case.js';
import type { Summary } from './statistics.js';

/** What one entrant scored. Lower is better. */
export interface Score extends Pick<Summary, 'median' | 'spread'> {
  readonly label: string;
  readonly library: string;
}

/** A score, with the samples behind it. */
export interface Figure extends Score, Summary {
  readonly samples: readonly number[];
}

/** A target beside what was measured. */
export interface Verdict extends Omit<Target, 'against'> {
  /** The label of the entrant that the subject was compared with. A limit has none. */
  readonly baseline?: string;
  readonly value: number;
  /** Absent when there is no bound. */
  readonly met?: boolean;
}

/** An entrant that threw, died or disagreed with the model. */
export interface Failure {
  readonly label: string;
  readonly error: string;
}

/** The outcome of one case. */
export interface CaseResult {
  readonly name: string;
  readonly summary: string;
  readonly unit: Unit;
  readonly per: string;
  /** Best first. */
  readonly figures: readonly Figure[];
  readonly verdicts: readonly Verdict[];
  readonly failures: readonly Failure[];
}
