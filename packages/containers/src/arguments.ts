import { badArgument, unknownOption } from './errors.js';

/** Returns the options, or none. Refuses an unknown name, since a misspelt one would be ignored. */
export function optionsOf<T extends object>(options: T = {} as T, ...known: (keyof T)[]): T {
  if (!options || typeof options !== 'object') throw badArgument('The options', 'an object', options);
  for (const name in options) {
    if (!known.includes(name)) throw unknownOption(name, known as string[]);
  }
  return options;
}

/** Refuses what cannot be called. */
export function checkFunction(what: string, value: unknown): void {
  if (typeof value !== 'function') throw badArgument(what, 'a function', value);
}
