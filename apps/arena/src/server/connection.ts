// One player's socket. Nothing that it sends is trusted, and whatever it does wrong ends this connection alone.
import { randomUUID } from 'node:crypto';
import type { WebSocket } from 'ws';
import { z } from 'zod';
import { INPUTS_PER_MESSAGE, type InputMessage } from '../online/protocol.js';
import { FULL_TILT } from '../simulation/inputs.js';
import type { Room } from './room.js';

/** A page sends 90 messages a second. The burst is what piles up while either side stalls for ten seconds. */
const MESSAGES_PER_SECOND = 150;
const BURST = 900;
/** Packets are left out for a player who has this much unread. The next one makes up for them. */
const MAX_UNSENT_BYTES = 256 * 1024;
/** A socket that does not answer a ping by the next one gives up its seat. */
const PING_MS = 15_000;
/** How long a socket has to read why it is being closed. */
const FAREWELL_MS = 1000;

/** Close codes, from RFC 6455 and IANA's registry. */
export const Close = { goingAway: 1001, policyViolation: 1008, tryAgainLater: 1013 };

const tilt = z.int().min(-FULL_TILT).max(FULL_TILT);
const inputMessage: z.ZodType<InputMessage> = z.strictObject({
  first: z
    .int()
    .min(1)
    .max(2 ** 31),
  inputs: z
    .array(z.strictObject({ x: tilt, y: tilt, dash: z.boolean() }))
    .min(1)
    .max(INPUTS_PER_MESSAGE),
});

/** A token bucket. The function says whether one more message is allowed. */
function rateLimit(): () => boolean {
  let [tokens, filledAt] = [BURST, performance.now()];
  return () => {
    const now = performance.now();
    tokens = Math.min(tokens + ((now - filledAt) / 1000) * MESSAGES_PER_SECOND, BURST) - 1;
    filledAt = now;
    return tokens >= 0;
  };
}

/** Says why, and cuts the socket off if it does not then close. */
export function dismiss(socket: WebSocket, code: number, reason: string): void {
  socket.close(code, reason);
  setTimeout(() => socket.terminate(), FAREWELL_MS).unref();
}

/** Seats a socket in the room until it closes or misbehaves. */
export function admit(socket: WebSocket, room: Room): void {
  const guest = room.join((packet) => {
    if (socket.bufferedAmount < MAX_UNSENT_BYTES) socket.send(packet);
  });
  const refuse = (code: number, reason: string): void => {
    if (guest) room.leave(guest);
    dismiss(socket, code, reason);
  };
  // For an oversized or malformed frame, ws has already sent the fitting code.
  socket.on('error', () => refuse(Close.policyViolation, 'A frame was not valid.'));
  if (!guest) {
    refuse(Close.tryAgainLater, 'The arena is full.');
    return;
  }

  const isAllowed = rateLimit();
  const accepts = (): boolean => {
    if (socket.readyState === socket.OPEN && !isAllowed())
      refuse(Close.policyViolation, 'Too many messages.');
    return socket.readyState === socket.OPEN;
  };
  socket.on('message', (data: Buffer, isBinary) => {
    if (!accepts()) return;
    try {
      if (isBinary) guest.feed.acknowledge(data);
      else guest.inputs.add(inputMessage.parse(JSON.parse(data.toString())));
    } catch {
      refuse(Close.policyViolation, `An ${isBinary ? 'acknowledgement' : 'input'} was not valid.`);
    }
  });

  // A pong may be sent unasked. Only one that repeats the ping's text shows that the client reads.
  let unanswered: string | undefined;
  const heartbeat = setInterval(() => {
    if (unanswered) return socket.terminate();
    unanswered = randomUUID();
    socket.ping(unanswered);
  }, PING_MS);
  socket.on('ping', accepts);
  socket.on('pong', (data) => {
    if (accepts() && data.toString() === unanswered) unanswered = undefined;
  });
  socket.on('close', () => {
    clearInterval(heartbeat);
    room.leave(guest);
  });
}
