// An external event on its way between processes, and the interface of what carries it.
import { isDiagnostic } from '@orrery/diagnostics';

/** An external event as it is stored and sent. Stores and transports must hand every field on unchanged. */
export interface Message {
  /** A UUID, the same in every redelivery. */
  readonly id: string;
  /** The name of the event. */
  readonly event: string;
  /** Messages of one aggregate are delivered in order. */
  readonly aggregate: string;
  /** JSON text. */
  readonly payload: string;
  /** `correlation-id` and `causation-id`, with `orrery-baggage` and the W3C trace context if there are any. */
  readonly headers: Readonly<Record<string, string>>;
}

/**
 * Carries messages from the outbox to a broker. On the far side, a consumer hands each one to
 * `bus.deliver` and acknowledges it when that resolves.
 */
export interface Transport {
  /**
   * Resolves once the broker holds the message durably; a duplicate is a success. Calls overlap, but
   * never for one aggregate. Any rejection is retried, except one made by `permanentFailure`.
   */
  send(message: Message, signal: AbortSignal): Promise<void>;
  /** Resolves when sending could succeed. The relay waits for it, so an outage uses up no attempts. */
  ready?(signal: AbortSignal): Promise<void>;
  /** What it can do beyond carrying messages. */
  readonly features?: {
    /** Its consumer gives each independent subscriber its own order, retries and dead letters. */
    readonly independent?: boolean;
  };
}

/** Whether an error of `Transport.send` or `bus.deliver` is one that no retry can mend. */
export function isPermanentFailure(error: unknown): boolean {
  return isDiagnostic(error) && error.code === 'ORRERY_BUS_PERMANENT_FAILURE';
}
