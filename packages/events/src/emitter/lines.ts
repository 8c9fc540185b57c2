// An `OrderedDispatcher` keeps a line of events for each subscriber. An heir stands in its predecessor's.

/** A token stands for a line, so that an heir keeps no earlier subscriber alive. */
const tokens = /* @__PURE__ */ new WeakMap<object, object>();

/** What the line of a subscriber is known by. */
export function lineOf(subscriber: object): object {
  let token = tokens.get(subscriber);
  if (!token) {
    token = {};
    tokens.set(subscriber, token);
  }
  return token;
}

/** Has the events for `heir` wait behind those that have yet to reach `subscriber`. */
export function shareLine(subscriber: object, heir: object): void {
  tokens.set(heir, lineOf(subscriber));
}
