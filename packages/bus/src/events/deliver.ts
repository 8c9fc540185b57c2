import { checkLimits, createRoot } from '../call/call.js';
import { invoke, type NestedCallOptions } from '../call/invoke.js';
import { checkIdentifier } from '../checks.js';
import { permanentFailure, subscribersFailed } from '../errors/events.js';
import { badArgument } from '../errors/setup.js';
import { decode } from '../messages/decode.js';
import { isPermanentFailure, type Message } from '../messages/message.js';
import type { Route } from '../route.js';
import type { Runtime } from '../runtime.js';

/** Options of a delivery. The timeout applies to each subscriber. */
export interface DeliverOptions extends NestedCallOptions {
  /** Runs only the durable subscriber of this name. */
  readonly subscriber?: string | undefined;
}

/** Runs each durable subscriber of a message that has not committed it yet, whatever becomes of the others. */
export async function deliver(runtime: Runtime, message: Message, options: DeliverOptions): Promise<void> {
  checkLimits(options, ['signal', 'timeout', 'subscriber']);
  // Resolving would have a consumer acknowledge what no subscriber could ever be found for.
  if (typeof message?.event !== 'string')
    throw permanentFailure(badArgument('The event of a message', 'a string'));
  const errors: unknown[] = [];
  for (const route of runtime.registry.durable.get(message.event) ?? []) {
    if (options.subscriber !== undefined && options.subscriber !== route.subscriber) continue;
    try {
      await deliverTo(runtime, route, message, options);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length === 0) return;
  if (errors.length === 1) throw errors[0];
  const error = subscribersFailed(message.event, errors);
  throw errors.every(isPermanentFailure) ? permanentFailure(error) : error;
}

function deliverTo(
  runtime: Runtime,
  route: Route,
  message: Message,
  limits: NestedCallOptions,
): Promise<unknown> {
  const { payload, correlationId, causationId } = read(message);
  const frame = createRoot(runtime, route, payload, { correlationId, causationId });
  frame.more.id = message.id;
  frame.unit.spanParent = message.headers;
  return invoke(frame, limits);
}

/** Each subscriber gets a payload of its own. A malformed message stays so, however often it is sent. */
function read({ id, payload, headers }: Message): {
  payload: unknown;
  correlationId?: string;
  causationId?: string;
} {
  try {
    const { 'correlation-id': correlationId, 'causation-id': causationId } = headers;
    checkIdentifier('The id of a message', id);
    for (const value of [correlationId, causationId])
      checkIdentifier('An id in the headers of a message', value ?? id);
    return { payload: decode(payload), correlationId, causationId };
  } catch (error) {
    throw permanentFailure(error);
  }
}
