import { EventQueue, type EventReader, type EventType } from '@orrery/events';
import { Stage } from '../schedule/stage.js';
import type { SystemParam } from '../system/param.js';

/** Sends events from a system. */
export interface EventWriter<Payload> {
  /** Readers see it at once, and subscribers at the end of the update. */
  send(payload: Payload): void;
}

/** The events that this system has not read yet, from this frame and the one before. */
export function reader<Payload>(type: EventType<Payload>): SystemParam<EventReader<Payload>> {
  return {
    bindParam(app, { stage }) {
      const channel = app.events.channel(type);
      const fixed = stage === Stage.FixedUpdate ? 1 : 0;
      channel.queue ??= new EventQueue();
      channel.readers++;
      channel.fixedReaders += fixed;
      const events = channel.queue.reader() as EventReader<Payload>;
      return {
        get: () => events,
        dispose() {
          channel.fixedReaders -= fixed;
          if (!--channel.readers) channel.queue = undefined;
        },
      };
    },
  };
}

/** Lets a system send an event. */
export function writer<Payload>(type: EventType<Payload>): SystemParam<EventWriter<Payload>> {
  return {
    bindParam({ events, tracers }) {
      const channel = events.channel(type);
      const sender: EventWriter<Payload> = {
        send(payload) {
          channel.queue?.send(payload);
          events.outbox.push(channel.deliver, payload);
          tracers.event(type);
        },
      };
      return { get: () => sender };
    },
  };
}
