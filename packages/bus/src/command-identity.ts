// Under a hot reload, an edited command stands for the one before it. It is a new object, with its own schema.
import { keepIdentity } from '@orrery/diagnostics/checks';

interface Named {
  readonly name: string;
}

const firstVersions = /* @__PURE__ */ new WeakMap<Named, Named>();

/** Notes which command a new one stands for, if a hot reload is under way. */
export function succeedEarlier<T extends Named>(fresh: T): T {
  const first = keepIdentity('command', fresh);
  if (first !== fresh) firstVersions.set(fresh, first);
  return fresh;
}

/** What all versions of a command have in common: the first. */
export function identityOf(command: Named): Named {
  return firstVersions.get(command) ?? command;
}
