import { Diagnostic, type Label, type Source } from '@orrery/diagnostics';

/** A place in a file of bodies. */
export interface Place extends Label {
  readonly source: Source;
  readonly line: number;
}

function pointAt(...places: readonly Place[]): { source: Source; labels: Label[] } {
  return {
    source: places[0]!.source,
    labels: places.map(({ start, end, message }) => ({ start, end, message })),
  };
}

/** The command line has an unknown option, or a value that is out of range. */
export function badArguments(problem: string): Diagnostic {
  return new Diagnostic(problem, {
    code: 'ORRERY_SOLAR_BAD_ARGUMENTS',
    help: 'Run with --help to see the options.',
  });
}

/** A file or `--asteroids` or `--seed` was given beside `--load`. It is a warning. */
export function ignoredArguments(names: readonly string[]): Diagnostic {
  return new Diagnostic(`Ignoring ${names.join(' and ')}: the bodies and asteroids come from --load.`, {
    code: 'ORRERY_SOLAR_IGNORED_ARGUMENTS',
    severity: 'warning',
    help: 'Leave --load out to start a new run from them.',
  });
}

/** A file cannot be read or written, or the file of bodies is empty, over 16 MiB or not text. */
export function unusableFile(path: string, problem: string, help: string): Diagnostic {
  return new Diagnostic(`Cannot use ${path}: ${problem}.`, { code: 'ORRERY_SOLAR_UNUSABLE_FILE', help });
}

/** `--save` names the file of bodies, which the snapshot would replace. */
export function savesOverInput(path: string): Diagnostic {
  return new Diagnostic(`--save ${path} would overwrite the file of bodies.`, {
    code: 'ORRERY_SOLAR_SAVES_OVER_INPUT',
    help: 'Save under another name, such as state.orrery.',
  });
}

/** The header of the file of bodies lacks a column or has one twice, or no body follows it. */
export function badHeader(place: Place, problem: string): Diagnostic {
  return new Diagnostic(`The header on line ${place.line} ${problem}.`, {
    code: 'ORRERY_SOLAR_BAD_HEADER',
    help: 'The file needs the columns name, mass, x, y, z, vx, vy and vz, in any order, and a row for each body. A row that starts with # is a comment.',
    ...pointAt(place),
  });
}

/** A row of the file of bodies has cells that do not line up with the header, or a quote that is never closed. */
export function badRow(place: Place, problem: string): Diagnostic {
  return new Diagnostic(`The row on line ${place.line} ${problem}.`, {
    code: 'ORRERY_SOLAR_BAD_ROW',
    help: 'Put a pair of double quotes around each cell that holds the separator, and give each filled column a heading.',
    ...pointAt(place),
  });
}

/** A row of the file of bodies is named like a spreadsheet's totals, which would become a body. */
export function totalsRow(place: Place): Diagnostic {
  return new Diagnostic(`The row on line ${place.line} looks like totals, not like a body.`, {
    code: 'ORRERY_SOLAR_TOTALS_ROW',
    help: 'Remove the row, or give the body another name.',
    ...pointAt(place),
  });
}

/** A cell of the file of bodies is not a number, could be read as two different ones, or is a negative mass. */
export function badNumber(place: Place, column: string, text: string, problem: string): Diagnostic {
  const shown = text ? `"${text.slice(0, 40)}"` : 'empty';
  return new Diagnostic(`On line ${place.line}, ${column} is ${shown}, which ${problem}.`, {
    code: 'ORRERY_SOLAR_BAD_NUMBER',
    help: 'Write numbers like 1234.5, 1234,5 or 1.2345e3, with no thousands separator and no unit.',
    ...pointAt(place),
  });
}

/** Two bodies start at one position, where their attraction is infinite. */
export function samePlace(second: Place, first: Place): Diagnostic {
  return new Diagnostic(
    `The body on line ${second.line} is in the same place as the one on line ${first.line}.`,
    {
      code: 'ORRERY_SOLAR_SAME_PLACE',
      help: 'Move or remove one of them.',
      ...pointAt(second, first),
    },
  );
}

/** The energy of the bodies is infinite or not a number, so the run has no result. */
export function notFinite(): Diagnostic {
  return new Diagnostic('The energy of the bodies is not a finite number.', {
    code: 'ORRERY_SOLAR_NOT_FINITE',
    help: 'Two bodies met, or the figures are too large. Try a smaller --dt, or other units.',
  });
}
