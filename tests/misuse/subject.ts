// How the files of packages/ describe a right call of something public.

/** The arguments that are objects of options. */
export const optionObjects = new WeakSet();

export function options(given) {
  optionObjects.add(given);
  return given;
}

/**
 * Calls of one object's methods. Each gets the object from `make`, and arguments that are right for it.
 * `doesIo` marks calls that reach a file or a server: they are awaited, and get no made-up path or statement.
 */
export const on = (name, make, methods, { doesIo = false } = {}) => ({ name, make, methods, doesIo });

/** Several methods that take the same arguments. */
export const alike = (names, ...args) =>
  Object.fromEntries(names.split(' ').map((name) => [name, () => args]));
