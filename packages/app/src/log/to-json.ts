// Writes any value as JSON for a log line. Unlike `JSON.stringify`, it shows what errors hold, and whatever cannot be
// written (a cycle, a getter that throws) costs only its own place. It keeps its own stack, so no chain is too deep.

/** What an error may hold beside its own enumerable fields. Most of these are not enumerable. */
const ERROR_PARTS = ['name', 'message', 'code', 'cause', 'errors', 'error', 'suppressed', 'related'];

/** Objects that refer to each other in many ways would be written in exponentially many places. */
const MAX_REPEATS = 1000;

/** A getter can make objects without end. Errors are counted apart, so that other data cannot crowd them out. */
const MAX_OBJECTS = 100_000;

const UNREADABLE = '[unreadable]';

type Field = readonly [name: string | undefined, value: unknown];

/** An object or an array that is being written. */
interface Open {
  readonly source: object;
  readonly close: '}' | ']';
  readonly fields: readonly Field[];
  written: number;
}

/** Whether a value is an error, of this realm or another. */
export function isError(value: unknown): value is Error {
  try {
    return value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';
  } catch {
    return false;
  }
}

/** The enumerable fields of an object, with a stand-in for each that cannot be read. */
export function fieldsOf(source: object): [name: string, value: unknown][] {
  return Object.keys(source).map((name) => [name, read(source, name)]);
}

/** A value as JSON. It never throws. */
export function toJson(root: unknown): string {
  const stack: Open[] = [];
  const unclosed = new Set<object>();
  const seen = new Set<object>();
  const counts = { errors: 0, others: 0 };
  let repeats = 0;

  /** The whole text of a simple value, or the start of one that has fields. */
  const begin = (source: unknown): string => {
    if (typeof source !== 'object' || source === null) return simpleJson(source);
    if (unclosed.has(source)) return '"[circular]"';
    if (seen.has(source) && ++repeats > MAX_REPEATS) return '"[repeated]"';
    if (++counts[holdsErrors(source) ? 'errors' : 'others'] > MAX_OBJECTS) return '"[too many]"';
    seen.add(source);
    const value = ownJson(source);
    if (typeof value !== 'object' || value === null) return simpleJson(value);
    const isList = Array.isArray(value) || value instanceof Map || value instanceof Set;
    const fields = isList ? Array.from(value, (item): Field => [undefined, item]) : definedFields(value);
    stack.push({ source, close: isList ? ']' : '}', fields, written: 0 });
    unclosed.add(source);
    return isList ? '[' : '{';
  };
  const beginSafely = (value: unknown): string => {
    try {
      return begin(value);
    } catch {
      return JSON.stringify(UNREADABLE);
    }
  };

  let text = beginSafely(root);
  for (let open = stack.at(-1); open; open = stack.at(-1)) {
    const field = open.fields[open.written++];
    if (field) {
      const [name, value] = field;
      if (open.written > 1) text += ',';
      if (name !== undefined) text += `${JSON.stringify(name)}:`;
      text += beginSafely(value);
    } else {
      text += open.close;
      unclosed.delete(open.source);
      stack.pop();
    }
  }
  return text;
}

function simpleJson(value: unknown): string {
  if (typeof value === 'function') return JSON.stringify(`[function ${value.name}]`);
  if (typeof value === 'bigint' || typeof value === 'symbol') return JSON.stringify(String(value));
  if (typeof value === 'number' && !Number.isFinite(value)) return JSON.stringify(String(value));
  return JSON.stringify(value) ?? 'null';
}

/** What an object says it is in JSON. An error is not asked, since its `toJSON` may leave its message out. */
function ownJson(source: object): unknown {
  if (isError(source)) return source;
  if (source instanceof RegExp) return String(source);
  if (source instanceof String || source instanceof Number || source instanceof Boolean)
    return source.valueOf();
  const { toJSON } = source as { toJSON?: unknown };
  return typeof toJSON === 'function' ? toJSON.call(source) : source;
}

function definedFields(source: object): Field[] {
  const fields = isError(source) ? fieldsOfError(source) : fieldsOf(source);
  return fields.filter(([, value]) => value !== undefined);
}

/** Other objects on an error are left out: they are often a whole request, with its credentials. */
function fieldsOfError(error: Error): Field[] {
  const others = fieldsOf(error).filter(
    ([name, value]) =>
      !ERROR_PARTS.includes(name) && name !== 'stack' && (Object(value) !== value || holdsErrors(value)),
  );
  return [...ERROR_PARTS.map((name): Field => [name, read(error, name)]), ...others];
}

function holdsErrors(value: unknown): boolean {
  try {
    return isError(value) || (Array.isArray(value) && value.some(isError));
  } catch {
    return false;
  }
}

function read(source: object, name: string): unknown {
  try {
    return (source as Record<string, unknown>)[name];
  } catch {
    return UNREADABLE;
  }
}
