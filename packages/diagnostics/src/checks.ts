export type { Checks, ChecksOptions } from './checks/create-checks.js';
export { createChecks } from './checks/create-checks.js';
export { describeValue } from './checks/describe-value.js';
export { addIdentityKeeper, type IdentityKeeper, keepIdentity } from './checks/keep-identity.js';
export { onAbort } from './checks/on-abort.js';
export type { Synchronous } from './checks/promises.js';
export { isPromiseLike, onRejection } from './checks/promises.js';
export { Diagnostic, isDiagnostic } from './diagnostic.js';
