/** How serious a diagnostic is. */
export type Severity = 'error' | 'warning' | 'advice';

/** A named text that labels point into, such as a file. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

/** A span of a source, as string indices from `start` up to but not including `end`. */
export interface Label {
  readonly start: number;
  readonly end: number;
  readonly message?: string;
}

/** What a diagnostic carries beside its message. */
export interface DiagnosticOptions {
  /** A stable identifier that programs may match on. */
  readonly code: string;
  /** What to do about it. */
  readonly help?: string;
  /** Where to read more. */
  readonly url?: string;
  /** Defaults to `'error'`. */
  readonly severity?: Severity;
  readonly cause?: unknown;
  /** Further problems or notes that belong to this one. */
  readonly related?: readonly unknown[];
  readonly source?: Source;
  readonly labels?: readonly Label[];
}

// A registered symbol is the same in every installed copy of this package; the class is not.
const BRAND = /* @__PURE__ */ Symbol.for('orrery.diagnostic');

/**
 * An error with a stable code, advice, and optionally labelled spans in a source.
 *
 * @example
 * ```ts
 * import { Diagnostic, isDiagnostic } from '@orrery/diagnostics';
 *
 * try {
 *   throw new Diagnostic('Only 2 are left.', { code: 'SHOP_LOW_STOCK', help: 'Order 2 or fewer.' });
 * } catch (error) {
 *   if (isDiagnostic(error)) console.log(error.code, error.help);
 * }
 * ```
 */
export class Diagnostic extends Error {
  declare readonly code: string;
  declare readonly severity: Severity;
  declare readonly help?: string;
  declare readonly url?: string;
  declare readonly related?: readonly unknown[];
  declare readonly source?: Source;
  declare readonly labels?: readonly Label[];

  constructor(message: string, options: DiagnosticOptions) {
    super(message, options);
    // Whoever makes an error is already failing, so bad options must not put another in its place.
    const { cause: _, ...details } = options ?? {};
    Object.assign(this, details, { severity: details.severity ?? 'error' });
    Object.defineProperty(this, BRAND, { value: true });
  }
}

// On the prototype and writable, as for built-in errors: stacks show it, and a subclass can assign its own.
Diagnostic.prototype.name = 'Diagnostic';

/** Whether a value is a `Diagnostic`, also one made by another installed copy of this package. */
export function isDiagnostic(value: unknown): value is Diagnostic {
  return typeof value === 'object' && value !== null && BRAND in value;
}
