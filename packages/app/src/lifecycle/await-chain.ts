// Tells whether the running async function is awaited, however indirectly, by a marked `await`.
//
// No standard API does. `AsyncLocalStorage` is Node's alone, slows every promise of the process, and tells who
// started some code, not who waits for it. But V8's stack traces list the async functions that await the running
// one, so a mark is an async function with a name of its own. Where an engine lists none, no mark is found.

/** Awaits work under a name that shows in the stack traces of whatever that work awaits. */
export type Mark = <T>(work: PromiseLike<T>) => Promise<T>;

const MARK_NAMES = /orrery_awaits_\w+/g;

/** Keeps the marks of two installed copies apart. */
const COPY = /* @__PURE__ */ Math.random().toString(36).slice(2, 8);
let marksMade = 0;

/** Makes a mark, whose `name` is unlike any other's. */
export function createMark(): Mark {
  const mark: Mark = async (work) => await work;
  return Object.defineProperty(mark, 'name', { value: `orrery_awaits_${COPY}_${marksMade++}` });
}

/** The names of the marks that await the caller, innermost first. A caller is seen once it has begun to wait. */
export function marksAwaitingCaller(): readonly string[] {
  const { stackTraceLimit, prepareStackTrace } = Error as Partial<ErrorConstructor>;
  if (stackTraceLimit === undefined) return [];
  // The usual trace is too short, and a tool's formatter may rename its frames. Both settings are put back at once.
  // Unlike an assignment, `Reflect.set` does not throw where `Error` is frozen.
  Reflect.set(Error, 'stackTraceLimit', Infinity);
  if (prepareStackTrace) Reflect.set(Error, 'prepareStackTrace', undefined);
  const { stack } = new Error();
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  if (prepareStackTrace) Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
  return stack?.match(MARK_NAMES) ?? [];
}
