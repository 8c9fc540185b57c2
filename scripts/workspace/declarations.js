import { readFileSync, writeFileSync } from 'node:fs';

/** How tsup writes declaration files. */
export const DECLARATION_OPTIONS = {
  // Makes `Symbol.dispose` known whatever `lib` a user has set.
  banner: '/// <reference lib="esnext.disposable" />',
  // `npm run check` checks the types, once for the whole repository.
  compilerOptions: { noCheck: true },
};

/**
 * tsup drops the `type` from `export type { SomeClass }`, which would let users import a value that is
 * not there. This puts it back.
 * @param {{ source: string, types: string }} entry The paths of an entry point and of its declarations.
 * @returns {void}
 */
export function restoreTypeOnlyExports({ source, types }) {
  const lists = /^export (type )?\{([^}]*)\}/gm;
  /** @param {string} specifier */
  const exportedName = (specifier) => specifier.trim().split(' ').at(-1);
  /** @param {string} specifier */
  const isMarked = (specifier) => specifier.trim().startsWith('type ');

  const typeOnly = Array.from(readFileSync(source, 'utf8').matchAll(lists))
    .flatMap(([, marked, list = '']) => list.split(',').filter((specifier) => marked || isMarked(specifier)))
    .map(exportedName);
  /** @param {string} specifier */
  const mark = (specifier) =>
    specifier.trim() && !isMarked(specifier) && typeOnly.includes(exportedName(specifier))
      ? ` type${specifier}`
      : specifier;

  const declarations = readFileSync(types, 'utf8');
  writeFileSync(
    types,
    declarations.replace(lists, (whole, marked, list) =>
      marked ? whole : `export {${list.split(',').map(mark)}}`,
    ),
  );
}
