export type { DiagnosticOptions, Label, Severity, Source } from './diagnostic.js';
export { Diagnostic, isDiagnostic } from './diagnostic.js';
