import { describeValue } from '@orrery/diagnostics/checks';
import { MAX_FAULT_LENGTH, ThreadWord, threadAt } from './control.js';

/** The values of `ThreadWord.FAULT`. */
export const FaultKind = { NONE: 0, THREW: 1, NOT_LOADED: 2 } as const;

/** An error of a worker. It travels through shared memory, since a blocked caller receives no messages. */
interface Fault {
  readonly kind: number;
  readonly part: number;
  readonly error: unknown;
}

const SEPARATOR = '\0';

/** What was thrown, as text: its name, code, message and stack. */
export function encodeError(error: unknown): string {
  const { name, code, message, stack } = Object(error) as Record<string, unknown>;
  const fallback = typeof error === 'string' ? error : describeValue(error);
  const parts = [name, code, typeof message === 'string' ? message : fallback, stack];
  const text = parts.map((part) => (typeof part === 'string' ? part.replaceAll(SEPARATOR, '\uFFFD') : ''));
  // A stack begins with the message, and must keep its frames when that is cut.
  const short = text[2]!.slice(0, MAX_FAULT_LENGTH / 4);
  const trace = text[3]!.replace(text[2]!, () => short);
  return [text[0], text[1], short, trace].join(SEPARATOR).slice(0, MAX_FAULT_LENGTH);
}

/** An error with the name, code, message and stack of the one that was encoded. */
export function decodeError(text: string): Error {
  const [name, code, message, stack] = text.split(SEPARATOR);
  const error = Object.assign(new Error(message), code && { code });
  if (name) Object.defineProperty(error, 'name', { value: name, writable: true, configurable: true });
  error.stack = stack || String(error);
  return error;
}

function textOf(control: Int32Array, at: number, length: number): Uint16Array {
  return new Uint16Array(control.buffer, (at + ThreadWord.FAULT_TEXT) * 4, length);
}

/** Leaves a fault for the caller. The thread must be busy, so that the caller looks only afterwards. */
export function writeFault(control: Int32Array, thread: number, { kind, part, error }: Fault): void {
  const at = threadAt(thread);
  const text = encodeError(error);
  textOf(control, at, text.length).set(text.split('').map((unit) => unit.charCodeAt(0)));
  control[at + ThreadWord.FAULT_LENGTH] = text.length;
  control[at + ThreadWord.FAULT_PART] = part;
  control[at + ThreadWord.FAULT] = kind;
}

/** Removes and returns the fault that a thread left, if any. */
export function takeFault(control: Int32Array, thread: number): Fault | undefined {
  const at = threadAt(thread);
  const kind = control[at + ThreadWord.FAULT]!;
  if (kind === FaultKind.NONE) return undefined;
  control[at + ThreadWord.FAULT] = FaultKind.NONE;
  const text = String.fromCharCode(...textOf(control, at, control[at + ThreadWord.FAULT_LENGTH]!));
  return { kind, part: control[at + ThreadWord.FAULT_PART]!, error: decodeError(text) };
}
