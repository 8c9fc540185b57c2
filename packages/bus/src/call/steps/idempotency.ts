// The part of the handler step that lets a call with an idempotency key run only once.
import { keyReused } from '../../errors/calls.js';
import { decode } from '../../messages/decode.js';
import { encode } from '../../messages/encode.js';
import type { CallFrame } from '../call-frame.js';

/** Takes the key, or gives the result of the call that took it first. */
export async function recallResult(frame: CallFrame, key: string): Promise<{ result: unknown } | undefined> {
  const { route, runtime } = frame;
  runtime.registry.claimIdempotent(route);
  const input = encode(`The input of "${route.name}"`, frame.input, runtime.settings.maxPayloadBytes, true);
  const first = await frame.scope.use((store) => store.recall(route.name, key, input));
  if (first && !first.sameInput) throw keyReused(route.name, key);
  return first ? { result: decode(first.result) } : undefined;
}

/** Stores the handler's result under the key that `recallResult` took. */
export function rememberResult(frame: CallFrame, key: string, result: unknown): Promise<void> {
  const { route, runtime } = frame;
  frame.throwIfFailed();
  frame.markReturned();
  const text = encode(`The result of "${route.name}"`, result, runtime.settings.maxPayloadBytes);
  return frame.scope.use((store) => store.remember(route.name, key, text));
}
