// Ties what is registered on a bus to the plugin that registers it, so that it leaves with that plugin.
import type { CallFrame } from '../call/call-frame.js';
import type { Runtime } from '../runtime.js';
import { Departure } from './departure.js';

/** One thing on a bus that can leave. */
export interface Registration {
  /** Takes it out, in a way that `reattach` undoes entirely. */
  detach(): void;
  reattach(): void;
  /**
   * It is gone for good: hands the departure what calls under way may need, and what must be ended. `wasLive` is false
   * if it leaves in the tick in which it came, as after a build that threw. Gives a test for the calls that use it.
   */
  leave(departure: Departure, wasLive: boolean): ((frame: CallFrame) => boolean) | undefined;
}

/** The moment at which some things were registered. */
interface Arrival {
  /** The newest call that was under way then. It is dropped at the end of that tick. */
  newest: CallFrame | undefined;
  isPast: boolean;
}

const forgetNothing = (): void => {};

/** The registrations that plugins have made on one bus. */
export class Registrations {
  readonly #runtime: Runtime;
  /** Ends the services and the store of a departure, around the wait for its calls. */
  readonly #seeOff: (departure: Departure) => Promise<void>;
  #arrival: Arrival | undefined;
  /** All that leaves in one tick leaves together. */
  #gathering: { departure: Departure; ended: Promise<void> } | undefined;

  constructor(runtime: Runtime, seeOff: (departure: Departure) => Promise<void>) {
    this.#runtime = runtime;
    this.#seeOff = seeOff;
  }

  /** Gives a registration to the plugin whose code is running, if any. Returns the function that takes it back. */
  own(registration: Registration): () => void {
    const { host } = this.#runtime;
    if (!host?.isInPlugin()) return forgetNothing;
    const arrival = this.#arrive();
    return host.addUndo({
      detach: () => void registration.detach(),
      reattach: () => void registration.reattach(),
      dispose: () => this.#leave(registration, arrival),
    });
  }

  #arrive(): Arrival {
    const { newest } = this.#runtime.running;
    if (this.#arrival?.isPast === false && this.#arrival.newest === newest) return this.#arrival;
    const arrival: Arrival = { newest, isPast: false };
    queueMicrotask(() => Object.assign(arrival, { newest: undefined, isPast: true }));
    this.#arrival = arrival;
    return arrival;
  }

  #leave(registration: Registration, { newest, isPast }: Arrival): Promise<void> {
    const isFirst = !this.#gathering;
    this.#gathering ??= this.#gather();
    const { departure, ended } = this.#gathering;
    const uses = registration.leave(departure, isPast);
    if (uses) {
      // Within one tick, the calls that came before the registration have not moved, and so cannot have met it.
      const calls = this.#runtime.running.toArray();
      const older = newest ? calls.indexOf(newest) : -1;
      departure.addUsers(older < 0 ? calls : calls.slice(0, older), uses);
    }
    // The app is to hear of a failure once.
    return isFirst ? ended : ended.catch(() => {});
  }

  #gather(): { departure: Departure; ended: Promise<void> } {
    const departure = new Departure();
    const ended = Promise.resolve().then(() => {
      this.#gathering = undefined;
      return this.#seeOff(departure);
    });
    return { departure, ended };
  }
}
