// The point at which a hot reload gives a module that runs again the definitions that it made before.
import { misusedChecks } from '../errors/checks.js';

/** Takes a fresh definition, and returns it or the earlier one that it stands for. */
export type IdentityKeeper = (
  kind: string,
  definition: { readonly name: string },
) => { readonly name: string };

let keepers: readonly IdentityKeeper[] | undefined;

/** For a function that defines something by identity: returns the definition, or during a hot reload its earlier self. */
export function keepIdentity<T extends { readonly name: string }>(kind: string, definition: T): T {
  return keepers ? keepers.reduce((kept, keeper) => keeper(kind, kept) as T, definition) : definition;
}

/** Passes every new definition to a keeper, until the function that it returns is called. */
export function addIdentityKeeper(keeper: IdentityKeeper): () => void {
  if (typeof keeper !== 'function') throw misusedChecks('A keeper of identities', 'a function');
  keepers = [...(keepers ?? []), keeper];
  return () => {
    keepers = keepers?.filter((other) => other !== keeper);
  };
}
