import { badArgument } from './errors.js';

/** Refuses an unknown name: with a misspelt `merge`, a load would replace the world. */
export function checkOptions(options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) throw badArgument('an object of options');
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw badArgument(`one of the options ${known.join(', ')}, not ${JSON.stringify(unknown)}`);
}
