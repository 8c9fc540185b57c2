// What has left a bus with its plugins, for as long as calls that began before still need it.
import type { TypeKey } from '@orrery/containers';
import { isKnownToApp, tellOfWork } from '../call/app-stop.js';
import type { CallFrame } from '../call/call-frame.js';
import type { Boxed, Instance } from '../dependencies/instances.js';
import type { Provider } from '../dependencies/provider.js';
import type { External } from '../registry.js';
import type { Route } from '../route.js';
import type { Joined } from '../services.js';
import type { Unit } from '../unit/unit.js';

/** The units of work that use any of it look here first, and so end as they began. */
export class Departure {
  readonly handlers = new Map<object, Route>();
  readonly externals = new Map<object, External>();
  /** The providers and overrides. */
  readonly sources = new Map<TypeKey, Provider | Boxed>();
  /** Their keys, and those of all that is made from them. */
  readonly staleKeys = new Set<TypeKey>();
  /** The values of those keys that last as long as a bus, to be disposed. */
  readonly instances = new Set<Instance>();
  /** Newest first. */
  readonly services: Joined[] = [];
  /** Whether the store on which transactions begin is among it. */
  takesStore = false;
  readonly #users = new Set<Unit>();

  /** Takes as users the top-level calls in which any frame passes the test. */
  addUsers(calls: readonly CallFrame[], uses: (frame: CallFrame) => boolean): void {
    for (const call of calls) {
      if (!call.tree().some(uses) || call.unit.hasEnded || this.#users.has(call.unit)) continue;
      if (!isKnownToApp(call)) tellOfWork(call);
      this.#users.add(call.unit);
      call.unit.departures = [...(call.unit.departures ?? []), this];
    }
  }

  /** Whether a call that uses it is still under way. */
  get isInUse(): boolean {
    return [...this.#users].some(({ hasEnded }) => !hasEnded);
  }

  /** Resolves when the calls that use it have ended. */
  async unused(): Promise<void> {
    await Promise.all([...this.#users].map((unit) => unit.ended()));
  }
}

/** What the first of some departures has under a key. */
export function leftBehind<T>(
  departures: readonly Departure[] | undefined,
  find: (departure: Departure) => T | undefined,
): T | undefined {
  return departures?.map(find).find((found) => found !== undefined);
}
