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
    bindParam({ events }, { stage }) {
      const channel = events.channel(type);
      const inbox = channel.inbox ?? { queue: new EventQueue(), readers: 0, fixedReaders: 0 };
      const fixed = stage === Stage.FixedUpdate ? 1 : 0;
      const unread = inbox.queue.reader() as EventReader<Payload>;
      if (!inbox.readers++) events.inboxes.push(inbox);
      inbox.fixedReaders += fixed;
      channel.inbox = inbox;
      return {
        get: () => unread,
        dispose() {
          inbox.fixedReaders -= fixed;
          if (--inbox.readers) return;
          channel.inbox = undefined;
          events.inboxes.splice(events.inboxes.indexOf(inbox), 1);
        },
      };
    },
  };
}

/** Lets a system send an event. */
export function writer<Payload>(type: EventType<Payload>): SystemParam<EventWriter<Payload>> {
  return {
    bindParam(app) {
      const channel = app.events.channel(type);
      const deliver = (payload: Payload): unknown => channel.listenerCount && channel.dispatch(payload);
      const sender: EventWriter<Payload> = {
        send(payload) {
          channel.inbox?.queue.send(payload);
          app.outbox.push(deliver, payload);
          app.tracers.tell('event', type);
        },
      };
      return { get: () => sender };
    },
  };
}
