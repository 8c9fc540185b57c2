import { invalidInput, keyReused } from '../errors/calls.js';
import { permanentFailure } from '../errors/events.js';
import { decode } from '../messages/decode.js';
import { encode } from '../messages/encode.js';
import type { Route } from '../route.js';
import type { SchemaResult } from '../schema.js';
import { Context } from './context.js';
import type { Frame } from './frame.js';

/** Calls the handler, at once if nothing must be awaited first. */
export function handle(frame: Frame): unknown {
  const { route } = frame;
  if (route.direct && idempotencyKeyOf(frame) === undefined) {
    const dependencies = frame.runtime.container.peek(route.needs);
    if (dependencies !== undefined)
      return route.run(frame.input as never, dependencies as never, new Context(frame));
  }
  return prepareAndHandle(frame);
}

function idempotencyKeyOf(frame: Frame): string | undefined {
  const key = frame.extras?.unit.idempotencyKey;
  return key === undefined || frame.call.parent ? undefined : key;
}

async function prepareAndHandle(frame: Frame): Promise<unknown> {
  const { route, runtime } = frame;
  const key = idempotencyKeyOf(frame);
  let { input } = frame;
  if (route.schema) {
    const checked = route.schema['~standard'].validate(input);
    // Awaiting a synchronous schema would let a later call reach the stop first.
    input = accept(route, 'then' in checked ? await checked : checked);
  }
  if (route.kind === 'durable') {
    if (!(await frame.scope.use((store) => store.receive(frame.id, route.subscriber!)))) return undefined;
  } else if (key !== undefined) {
    const stored = await recall(frame, key);
    if (stored !== undefined) return decode(stored);
  }
  if (route.gate) await route.gate.enter(frame);
  const { container, settings } = runtime;
  const dependencies = container.peek(route.needs) ?? (await container.resolve(route.needs, frame)).value;
  frame.throwIfFailed();
  const result = await route.run(input as never, dependencies as never, new Context(frame));
  if (key !== undefined) {
    frame.throwIfFailed();
    frame.state = 'returned';
    const text = encode(`The result of "${route.name}"`, result, settings.maxPayloadBytes);
    await frame.scope.use((store) => store.remember(route.name, key, text));
  }
  return result;
}

/** Gives what the schema made of the input, or throws its issues. */
function accept(route: Route, checked: SchemaResult<unknown>): unknown {
  if (!checked.issues) return checked.value;
  const error = invalidInput(route.name, checked.issues);
  throw route.kind === 'durable' ? permanentFailure(error) : error;
}

/** Takes the key, or gives the result of the call that took it first. */
async function recall(frame: Frame, key: string): Promise<string | undefined> {
  const { route, runtime } = frame;
  runtime.registry.claimName('an idempotent command', route.type);
  const input = encode(`The input of "${route.name}"`, frame.input, runtime.settings.maxPayloadBytes, true);
  const first = await frame.scope.use((store) => store.recall(route.name, key, input));
  if (first && !first.sameInput) throw keyReused(route.name, key);
  return first?.result;
}
