// Gets queues going again that a crash of the server, or an operator's purge, has left with no working ticket.
import { pause } from '../connection/waiting.js';
import { type Held, unpackHeld } from '../wire/held.js';
import { DeadLetters } from './dead-letters.js';
import type { Lane } from './lanes.js';
import { AUTOMATIC, Queues, type Ticket } from './queues.js';
import { type Siding, ticketConsumerOf } from './siding.js';

/** Work under way can look like damage for a moment, so each finding is confirmed after this long. */
const SECOND_LOOK = 500;
const MINUTE = 60_000;

/**
 * A server that crashes can forget that it deleted tickets and their messages, and yet remember that it handed those
 * tickets out. Their queues would wait for ever, so the lane's consumer is made anew, and hands out every ticket again.
 */
export async function reviveTickets(siding: Siding, lane: Lane, signal: AbortSignal): Promise<void> {
  if (!(await hasPassedTickets(siding, lane))) return;
  await pause(SECOND_LOOK, signal);
  if (signal.aborted || !(await hasPassedTickets(siding, lane))) return;
  await siding.session.manager.consumers.delete(siding.name, ticketConsumerOf(lane));
  await siding.provideTickets(lane);
}

/** Whether a lane has tickets that its consumer neither has yet to hand out nor waits to hear about. */
async function hasPassedTickets(siding: Siding, lane: Lane): Promise<boolean> {
  const { consumers, streams } = siding.session.manager;
  const subject = siding.subject(lane, 'ticket');
  const before = (await siding.stream.look()).state;
  if (before.messages === 0) return false;
  const consumer = await consumers.info(siding.name, ticketConsumerOf(lane));
  const after = (await streams.info(siding.name, { subjects_filter: subject })).state;
  const thereThroughout = (after.subjects?.[subject] ?? 0) - (after.last_seq - before.last_seq);
  if (thereThroughout > consumer.num_pending + consumer.num_ack_pending) return true;
  const oldest = await siding.find(subject);
  return oldest !== undefined && oldest.seq <= consumer.ack_floor.stream_seq;
}

/** Issues a ticket for each queue that has neither one nor a dead letter. */
export async function restoreTickets(siding: Siding, lane: Lane, signal: AbortSignal): Promise<void> {
  const queues = new Queues(siding, lane);
  const suspects = new Set((await findUnattended(queues)).map(({ sequence }) => sequence));
  if (suspects.size === 0) return;
  await pause(SECOND_LOOK, signal);
  // The server may remember the id of the ticket that is gone. Processes that find the same queue share the new id.
  const round = Math.floor(Date.now() / MINUTE);
  for (const { message, sequence } of signal.aborted ? [] : await findUnattended(queues)) {
    const ticket = { aggregate: message.aggregate, sequence, action: 'deliver' } as const;
    if (suspects.has(sequence)) await queues.publish(ticket, `${AUTOMATIC} ${sequence} again ${round}`);
  }
}

/** Gives the first message of each such queue. It reads all tickets, but only if the counts do not add up. */
async function findUnattended(queues: Queues): Promise<Held[]> {
  const { siding, lane } = queues;
  const tickets = siding.subject(lane, 'ticket');
  const subjects = new Set(Object.keys(await siding.subjects(siding.subject(lane, 'held.*'))));
  if (subjects.size === 0) return [];
  if (subjects.size <= (await siding.count(tickets)) + (await siding.count(siding.subject(lane, 'dead.*'))))
    return [];
  const last = (await siding.findLast(tickets))?.seq ?? 0;
  let ticket = await siding.find(tickets);
  while (ticket && ticket.seq <= last) {
    subjects.delete(queues.subjectOf(ticket.json<Ticket>().aggregate));
    ticket = await siding.find(tickets, ticket.seq + 1);
  }
  const unattended: Held[] = [];
  for (const subject of subjects) {
    const stored = await siding.find(subject);
    const held = stored && unpackHeld(stored);
    if (held && !(await new DeadLetters(siding).positionOf(lane, held))) unattended.push(held);
  }
  return unattended;
}
