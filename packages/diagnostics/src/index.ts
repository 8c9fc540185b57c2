// The values come through `checks.ts`, so that a program which uses both entries has one class. See tsup.config.ts.
export { Diagnostic, isDiagnostic } from './checks.js';
export type { DiagnosticOptions, Label, Severity, Source } from './diagnostic.js';
