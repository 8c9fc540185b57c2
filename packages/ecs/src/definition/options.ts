import { badArgument, badDefinition } from '../errors.js';

/** Refuses options that are not an object, and a misspelt one, which would otherwise do nothing. */
export function checkOptions(subject: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) throw badArgument('an object of options', options);
  for (const name in options) {
    if (!known.includes(name))
      throw badDefinition(subject, `has no option "${name}"; use ${known.join(', ')}`);
  }
}
