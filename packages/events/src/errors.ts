import { Diagnostic } from '@orrery/diagnostics';

/** A listener, event, option or other argument is not of the kind that it must be. */
export function badArgument(what: string, expected: string): Diagnostic {
  return new Diagnostic(`The ${what} must be ${expected}.`, {
    code: 'ORRERY_EVENTS_BAD_ARGUMENT',
    help: `Pass ${expected}.`,
  });
}
