import type { ConsumerInfo, ConsumerMessages, JsMsg } from '@nats-io/jetstream';
import type { Subscription } from '@nats-io/transport-node';
import { onAbort } from '@orrery/diagnostics/checks';
import type { Session } from '../connection/session.js';

/** How long one request for a message waits. */
const PULL_TIME = 5000;
/** How long a message that is on its way gets to arrive, once no more are wanted. */
const DRAIN_TIME = 3000;

/** Asks for one message. One that was sent before the signal aborted is still given, so that it can be handed back. */
export async function pull(
  session: Session,
  source: ConsumerInfo,
  signal: AbortSignal,
): Promise<JsMsg | undefined> {
  const consumer = session.manager.jetstream().consumers.getConsumerFromInfo(source);
  const messages = await consumer.fetch({ max_messages: 1, expires: PULL_TIME });
  let timer: NodeJS.Timeout | undefined;
  const stopWatchingSignal = onAbort(signal, () => {
    timer = setTimeout(() => messages.stop(), DRAIN_TIME);
    drain(messages).catch(() => messages.stop());
  });
  try {
    for await (const delivery of messages) return delivery;
    return undefined;
  } finally {
    clearTimeout(timer);
    stopWatchingSignal();
  }
}

/** `stop` would drop what arrives after it. A pull also ends when its subscription has drained, which the client's type hides. */
async function drain(messages: ConsumerMessages): Promise<void> {
  await (messages as ConsumerMessages & { readonly sub: Subscription }).sub.drain();
}
