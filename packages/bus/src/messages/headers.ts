// Writes what follows a call into the headers of a message, and reads a message back.
import { addBaggage, BAGGAGE_HEADER, type Baggage, NO_BAGGAGE } from '../call/baggage.js';
import { checkIdentifier } from '../checks.js';
import { permanentFailure } from '../errors/events.js';
import { decode } from './decode.js';
import type { Message } from './message.js';

/** What an event takes along from the call that raised it. */
interface Lineage {
  readonly correlationId: string | undefined;
  readonly causationId: string | undefined;
  readonly spanParent: Readonly<Record<string, string>> | undefined;
  readonly baggage: Baggage;
}

/** The headers of a new message. */
export function headersOf(
  lineage: Lineage & { correlationId: string; causationId: string },
): Message['headers'] {
  const { spanParent, correlationId, causationId, baggage } = lineage;
  const headers = { ...spanParent, 'correlation-id': correlationId, 'causation-id': causationId };
  return baggage === NO_BAGGAGE ? headers : { ...headers, [BAGGAGE_HEADER]: JSON.stringify(baggage) };
}

/** Each reader gets a payload of its own. A malformed message stays so, however often it is sent. */
export function readMessage({ id, payload, headers }: Message): Lineage & { id: string; payload: unknown } {
  try {
    const { 'correlation-id': correlationId, 'causation-id': causationId, [BAGGAGE_HEADER]: text } = headers;
    checkIdentifier('The id of a message', id);
    for (const value of [correlationId, causationId])
      checkIdentifier('An id in the headers of a message', value ?? id);
    const baggage = text === undefined ? NO_BAGGAGE : addBaggage(NO_BAGGAGE, JSON.parse(text));
    return { id, payload: decode(payload), correlationId, causationId, spanParent: headers, baggage };
  } catch (error) {
    throw permanentFailure(error);
  }
}
