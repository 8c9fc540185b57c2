import type { Message } from '@orrery/bus';
import { Diagnostic } from '@orrery/diagnostics';
import { type Checks, createChecks } from '@orrery/diagnostics/checks';

/** What went wrong in a delivery, and in which subscriber if that is known. */
interface Blame {
  readonly subscriber: string | undefined;
  readonly error: unknown;
}

/** An argument or option has the wrong type or is out of range. */
export const check: Checks = /* @__PURE__ */ createChecks({ code: 'ORRERY_BUS_NATS_BAD_ARGUMENT' });

/** NATS cannot be reached, or has no room. As a report it is a warning: the bus keeps trying, and drops nothing. */
export function unavailable(cause?: unknown, fullStream?: string): Diagnostic {
  const reason = fullStream === undefined ? '' : `: the stream "${fullStream}" has no room`;
  return new Diagnostic(`NATS is not available${reason}.`, {
    code: 'ORRERY_BUS_NATS_UNAVAILABLE',
    help: 'Check that the server is up, that url is right and that the stream and its account have room. Messages wait where they are.',
    severity: 'warning',
    cause,
  });
}

/** The server refused the credentials or the TLS settings, has no JetStream, or refused to create a stream or a consumer. */
export function refused(cause: unknown, overTls = false): Diagnostic {
  const message = overTls
    ? 'The TLS settings do not fit the NATS server.'
    : 'The NATS server refused the set-up.';
  return new Diagnostic(message, {
    code: 'ORRERY_BUS_NATS_REFUSED',
    help: overTls
      ? "Check connection.tls: that caFile signed the server's certificate, which must name the host in a tls:// url, and that certFile and keyFile are given if the server verifies clients."
      : 'Check the credentials, their permissions and limits, and that the server runs with JetStream (-js).',
    cause,
  });
}

/** A warning: a stream that was made beforehand has a setting under which the server drops confirmed messages. */
export function lossyStream(stream: string, problem: string, remedy: string): Diagnostic {
  return new Diagnostic(`The stream "${stream}" can lose messages: it ${problem}.`, {
    code: 'ORRERY_BUS_NATS_LOSSY_STREAM',
    help: remedy,
    severity: 'warning',
  });
}

/** A stream or a consumer exists with settings that would lose messages or their order. */
export function mismatch(what: string, problem: string): Diagnostic {
  return new Diagnostic(`${what} ${problem}.`, {
    code: 'ORRERY_BUS_NATS_MISMATCH',
    help: 'Make the options agree with what is on the server, or choose another name.',
  });
}

/** A bus with durable subscribers, or a call about dead letters, needs the option `consumer`. */
export function noConsumer(who: string): Diagnostic {
  return new Diagnostic(`${who} needs a NATS consumer, and this process has none.`, {
    code: 'ORRERY_BUS_NATS_NO_CONSUMER',
    help: "Pass `consumer: { name: 'my-service' }`. To leave durable subscribers to other processes, pass `consumer: false`.",
  });
}

/** A consumer on a bus with no durable subscriber would acknowledge every message unheard. */
export function noSubscriber(consumer: string): Diagnostic {
  return new Diagnostic(`The consumer "${consumer}" has no durable subscriber to hand messages to.`, {
    code: 'ORRERY_BUS_NATS_NO_SUBSCRIBER',
    help: 'Call bus.onDurable before the bus starts, or leave the option `consumer` out.',
  });
}

/** The lane of an independent subscriber holds an event to which that subscriber does not subscribe in this process. */
export function notHeard(subscriber: string, event: string): Diagnostic {
  return new Diagnostic(`In this process, the subscriber "${subscriber}" does not hear "${event}".`, {
    code: 'ORRERY_BUS_NATS_NOT_HEARD',
    help: 'Give every process of the service the same durable subscribers. If the subscription was dropped on purpose, discard the dead letter.',
  });
}

/** A message, headers included, is larger than the server or the stream accepts. */
export function tooLarge(size: number, limit: number): Diagnostic {
  return new Diagnostic(`The message takes ${size} bytes with its headers, and NATS accepts ${limit}.`, {
    code: 'ORRERY_BUS_NATS_TOO_LARGE',
    help: "Keep the bus's maxPayloadBytes below the server's max_payload, or raise that and retry the dead letter.",
  });
}

/** Something in the stream is not a message of a bus. Consumers skip it, and it stays in the stream. */
export function malformed(stream: string, sequence: number, cause: unknown): Diagnostic {
  return new Diagnostic(`Message ${sequence} of the stream "${stream}" cannot be read, and is skipped.`, {
    code: 'ORRERY_BUS_NATS_MALFORMED',
    help: 'Look for another program that publishes on the subjects of this stream.',
    cause,
  });
}

/** A delivery did not end within the consumer's `timeout`, or its process kept dying first. */
export function unfinished(): Diagnostic {
  return new Diagnostic('The delivery did not end in time.', {
    code: 'ORRERY_BUS_NATS_UNFINISHED',
    help: 'Look for a subscriber that hangs or crashes the process, or raise consumer.timeout.',
  });
}

/** A warning: one attempt to handle a message failed, and the consumer will try again. */
export function deliveryFailed(
  { event, id }: Message,
  attempt: number,
  { subscriber, error }: Blame,
): Diagnostic {
  const who = subscriber === undefined ? 'The subscribers' : `The subscriber "${subscriber}"`;
  return new Diagnostic(`${who} of "${event}" (${id}) failed on attempt ${attempt}.`, {
    code: 'ORRERY_BUS_NATS_DELIVERY_FAILED',
    help: 'Nothing is lost: later messages of its aggregate wait for it. If this keeps coming, fix the cause before consumer.maxAttempts runs out.',
    severity: 'warning',
    cause: error,
  });
}

/** A consumer gave up on a message. Later messages of its aggregate wait behind it. */
export function deadLetter({ event, id, aggregate }: Message, { subscriber, error }: Blame): Diagnostic {
  const whose = subscriber === undefined ? '' : ` for the subscriber "${subscriber}"`;
  return new Diagnostic(
    `The consumer gave up on "${event}" (${id}) of the aggregate "${aggregate}"${whose}.`,
    {
      code: 'ORRERY_BUS_NATS_DEAD_LETTER',
      help: 'Fix the cause and call nats.retry(id), or skip the message with nats.discard(id).',
      cause: error,
    },
  );
}

/** A certificate or key cannot be read or is not accepted, or one side speaks TLS and the other does not. */
export function badTls(cause: unknown): Diagnostic {
  return refused(cause, true);
}

/** A stream or its account has no room. */
export function full(stream: string): Diagnostic {
  return unavailable(undefined, stream);
}
