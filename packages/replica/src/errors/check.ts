import { type Checks, createChecks } from '@orrery/diagnostics/checks';

/** An argument or an option is not what the call takes. */
export const check: Checks = /* @__PURE__ */ createChecks({ code: 'ORRERY_REPLICA_BAD_ARGUMENT' });
