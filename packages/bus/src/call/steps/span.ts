// The step that makes a telemetry span of a call, in an app that has a `Telemetry` resource.
import type { Telemetry } from '@orrery/app';
import type { CallFrame } from '../call-frame.js';

/** Runs the rest of the call inside its span. A subscriber's span continues the trace of its event. */
export function inSpan(
  telemetry: Telemetry,
  frame: CallFrame,
  run: () => Promise<unknown>,
): Promise<unknown> {
  const { route, unit, bookkeeping } = frame;
  const attributes = {
    'orrery.bus.kind': route.kind,
    'messaging.message.id': frame.id,
    'messaging.message.conversation_id': unit.correlationId,
  };
  const kind = route.kind === 'command' ? 'internal' : 'consumer';
  const parent = frame.parent ? undefined : unit.origin.spanParent;
  bookkeeping.answer = telemetry.span(route.name, { kind, attributes, parent }, run);
  return bookkeeping.answer;
}
