// The system parameters that send and read events.
import type { EventReader, EventType } from '@orrery/events';
import { internalsOf } from '../copies/internals.js';
import { check } from '../errors.js';
import type { SystemParam } from '../system/param.js';

/** Sends events from a system. */
export interface EventWriter<Payload> {
  /** Readers see it at once. Subscribers hear it from the end of the update, each in the order of sending. */
  send(payload: Payload): void;
}

/**
 * The events that this system has not read yet, from this frame and the one before.
 *
 * @example
 * ```ts
 * import { App, reader, Stage, system } from '@orrery/app';
 * import { event } from '@orrery/events';
 *
 * const Hit = event<number>('Hit');
 * const hurt = system('hurt', { hits: reader(Hit) }, ({ hits }) => {
 *   for (const damage of hits) console.log(damage);
 * });
 * const app = new App().addSystems(Stage.Update, hurt);
 * await app.emit(Hit, 3);
 * app.update();
 * ```
 */
export function reader<Payload>(type: EventType<Payload>): SystemParam<EventReader<Payload>> {
  checkEvent('The event of a reader', type);
  return { bindParam: (app, { stage }) => internalsOf(app).bindReader(type, stage) };
}

/**
 * Lets a system send an event.
 *
 * @example
 * ```ts
 * import { App, Stage, system, writer } from '@orrery/app';
 * import { event } from '@orrery/events';
 *
 * const Hit = event<number>('Hit');
 * const attack = system('attack', { hits: writer(Hit) }, ({ hits }) => hits.send(3));
 * new App().addSystems(Stage.Update, attack).on(Hit, (damage) => console.log(damage)).update();
 * ```
 */
export function writer<Payload>(type: EventType<Payload>): SystemParam<EventWriter<Payload>> {
  checkEvent('The event of a writer', type);
  return { bindParam: (app) => internalsOf(app).bindWriter(type) };
}

function checkEvent(what: string, type: EventType): void {
  if (typeof type !== 'object' || !type?.name)
    throw check.badArgument(what, 'an event made by event()', type);
}
