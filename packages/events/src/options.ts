import { badArgument } from './errors.js';

/** Returns the options, or none. Refuses an unknown name, since a misspelt one would be ignored. */
export function optionsOf<T extends object>(options: T = {} as T, ...known: (keyof T)[]): T {
  if (!options || typeof options !== 'object') throw badArgument('The options', 'an object');
  for (const name in options) {
    if (!known.includes(name)) throw badArgument(`The option "${name}"`, `one of ${known.join(', ')}`);
  }
  return options;
}
