import { Diagnostic } from '../diagnostic.js';

/** A function of `@orrery/diagnostics/checks` was itself given a wrong argument. */
export function misusedChecks(what: string, expected: string): Diagnostic {
  return new Diagnostic(`${what} must be ${expected}.`, {
    code: 'ORRERY_DIAGNOSTICS_BAD_ARGUMENT',
    help: `Pass ${expected}.`,
  });
}
