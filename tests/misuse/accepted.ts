// The reasons for which a call accepts a value of another kind. Whatever a package does not list under one must be refused.
//
// A line names calls, and then places in their arguments: `1` is the second argument, and `1.name` a member of it.
// A comma lists several.

/** Accepts the kinds, or `any`, in the places of each line. */
function accepts(kinds, lines) {
  return lines.flatMap((line) => {
    const [calls, places] = line.split(' ');
    const [subject, methods] = calls.split('.');
    return methods
      .split(',')
      .map((method) => ({ title: `${subject}.${method}`, places: places.split(','), kinds }));
  });
}

/** The value is the user's own: a payload, an element, a key of a list, or whatever was thrown. */
export const usersOwn = (...lines) => accepts(['any'], lines);

/** The call asks a question about a value, or is a `try`, and the answer is no. */
export const questions = (...lines) => accepts(['any'], lines);

/** Whoever makes, prints or reports an error is already failing, and must not get another in its place. */
export const whileFailing = (...lines) => accepts(['any'], lines);

/** The call does not read it: no subscriber hears the message, a plugin is found by name, or there is no uniform. */
export const unread = (...lines) => accepts(['any'], lines);

/** It may be left out. */
export const optional = (...lines) => accepts(['undefined'], lines);

/** `null` counts as leaving it out. */
export const nullAsLeftOut = (...lines) => accepts(['null'], lines);

/** The call has another form that takes these kinds. */
export const otherForm = (kinds, ...lines) => accepts(kinds, lines);

/** A flag that is read for its truth, or a name that serves only messages. The compiler alone refuses these. */
export const uncheckedFlags = (...lines) => accepts(['any'], lines);

/** A flag that is read for its truth. A promise is refused, since it would always count as true. */
export const flags = (...lines) =>
  accepts(['null', 'number', 'string', 'object', 'array', 'function'], lines);
