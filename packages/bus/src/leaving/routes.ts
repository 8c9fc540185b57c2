// How handlers and subscribers leave with their plugin.
import { identityOf } from '../command-identity.js';
import type { Route } from '../route.js';
import type { Listing } from '../routes/listing.js';
import type { Runtime } from '../runtime.js';
import type { Registration } from './registrations.js';

/** The registration of one route, or of all those of a stop. */
export function registrationOf(runtime: Runtime, listings: ReadonlyMap<Route, Listing>): Registration {
  return {
    detach() {
      for (const listing of listings.values()) listing.detach();
    },
    reattach() {
      for (const listing of listings.values()) listing.reattach();
    },
    leave(departure, wasLive) {
      for (const [route, listing] of listings) {
        if (route.kind === 'command') departure.handlers.set(identityOf(route.type), route);
        if (!wasLive || !runtime.isStarted) listing.erase?.();
      }
      return ({ route }) => listings.has(route);
    },
  };
}
