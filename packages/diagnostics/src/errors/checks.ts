import { Diagnostic } from '../index.js';

/** `createChecks` was given no code for the errors that its checks throw. */
export function missingCode(): Diagnostic {
  return new Diagnostic('createChecks needs a code for its errors.', {
    code: 'ORRERY_DIAGNOSTICS_MISSING_CODE',
    help: "Pass one that names your package: createChecks({ code: 'MY_PLUGIN_BAD_ARGUMENT' }).",
  });
}
