import { Diagnostic } from '@orrery/diagnostics';
import { type Checks, createChecks } from '@orrery/diagnostics/checks';

/** Names come from files, so they are cut short and their control characters are escaped. */
export function quote(name: string): string {
  return JSON.stringify(name.length > 80 ? `${name.slice(0, 80)}…` : name);
}

/** An argument or an option is not what the call takes. */
export const check: Checks = /* @__PURE__ */ createChecks({ code: 'ORRERY_SNAPSHOT_BAD_ARGUMENT' });

/** Two components or two resources have one name, or two codecs or migrations serve one type. */
export function ambiguous(kind: string, name: string): Diagnostic {
  return new Diagnostic(`There are two ${kind} ${quote(name)}.`, {
    code: 'ORRERY_SNAPSHOT_AMBIGUOUS',
    help: 'Stored data is matched by name. Rename one where it is defined, or leave it out of the list or of app.registerType. If it is defined only once, two copies of its package are installed.',
  });
}

/** A `ref` field has no codec to turn its objects into data and back. */
export function noCodec(field: string): Diagnostic {
  return new Diagnostic(`The field ${quote(field)} holds objects, and its type has no codec.`, {
    code: 'ORRERY_SNAPSHOT_NO_CODEC',
    help: 'Pass codec(refType, { encode, decode }) in `codecs` or to app.registerType, or leave the component out.',
  });
}

/** A resource with no codec, or what a codec returned, is not plain data. */
export function notData(subject: string, found: string): Diagnostic {
  return new Diagnostic(`Cannot save ${quote(subject)}: it holds ${found}.`, {
    code: 'ORRERY_SNAPSHOT_NOT_DATA',
    help: 'Give it a codec whose encode returns, at once, only plain objects, arrays, strings, numbers, bigints, booleans or null.',
  });
}

/** A codec threw, or decoded a value that its type refuses. */
export function codecFailed(subject: string, cause: unknown): Diagnostic {
  return new Diagnostic(`The codec of ${quote(subject)} failed.`, {
    code: 'ORRERY_SNAPSHOT_CODEC_FAILED',
    help: 'Fix the cause in its encode or decode. Both must be synchronous, and decode must return a value of its type.',
    cause,
  });
}

/** A migration threw, or returned values that the new component cannot hold. */
export function migrationFailed(from: string, cause: unknown): Diagnostic {
  return new Diagnostic(`The migration from ${quote(from)} failed.`, {
    code: 'ORRERY_SNAPSHOT_MIGRATION_FAILED',
    help: 'Fix the cause in its convert function, which must be synchronous and return values that the new type can hold.',
    cause,
  });
}

/** Migrations lead back to a component or a resource that they have already left. */
export function migrationCycle(name: string): Diagnostic {
  return new Diagnostic(`The migrations from ${quote(name)} go round in a circle.`, {
    code: 'ORRERY_SNAPSHOT_MIGRATION_CYCLE',
    help: 'Keep only the migrations that lead from an older form to a newer one.',
  });
}

/** The snapshot holds components, fields or resources that the load has no place for. */
export function wouldDrop(names: readonly string[]): Diagnostic {
  const shown = names.slice(0, 10).map(quote).join(', ');
  const more = names.length > 10 ? ` and ${names.length - 10} more` : '';
  return new Diagnostic(`Loading would drop the stored ${shown}${more}.`, {
    code: 'ORRERY_SNAPSHOT_WOULD_DROP',
    help: 'List or register each type, supply a migration, or name it in `allowDrop`.',
  });
}

/** A warning: entities have components that the app has not registered, and its save leaves them out. */
export function leftOut(names: readonly string[]): Diagnostic {
  return new Diagnostic(`The save leaves out ${names.map(quote).join(', ')}, which nobody registered.`, {
    code: 'ORRERY_SNAPSHOT_LEFT_OUT',
    help: 'Pass each to app.registerType. To leave one out on purpose, give save a list of the others.',
  });
}

/** A warning: a resource is stored under the name of its class, which a minifier changes. */
export function unnamedClass(name: string): Diagnostic {
  return new Diagnostic(`The resource ${quote(name)} is stored under the name of its class.`, {
    code: 'ORRERY_SNAPSHOT_UNNAMED_CLASS',
    help: `A minifier changes that name. Add static readonly storedName = ${quote(name)} to the class.`,
  });
}

/** A stored field has another type than the component's, and no migration starts from the stored fields. */
export function retyped(field: string, stored: string, current: string): Diagnostic {
  return new Diagnostic(`The field ${quote(field)} is stored as ${stored}, but is now ${current}.`, {
    code: 'ORRERY_SNAPSHOT_RETYPED',
    help: 'Supply a migration from a component with exactly the stored name and fields.',
  });
}

/** A stored resource is not of its key's class, or the key's `is` refuses it. */
export function badResource(name: string, cause: unknown): Diagnostic {
  return new Diagnostic(`The stored resource ${quote(name)} does not fit its key.`, {
    code: 'ORRERY_SNAPSHOT_BAD_RESOURCE',
    help: 'Give the key a codec that turns the stored data into its value.',
    cause,
  });
}

/** The data is in neither of the two snapshot forms. */
export function notASnapshot(): Diagnostic {
  return new Diagnostic('This is not an Orrery snapshot.', {
    code: 'ORRERY_SNAPSHOT_NOT_A_SNAPSHOT',
    help: 'Pass what save or saveJson returned, unchanged. Read a binary file as bytes, not as text.',
  });
}

/** The snapshot is in a later version of the format. */
export function newerVersion(version: number, supported: number): Diagnostic {
  return new Diagnostic(
    `The snapshot has format version ${version}; this release reads up to ${supported}.`,
    {
      code: 'ORRERY_SNAPSHOT_NEWER_VERSION',
      help: 'Upgrade @orrery/snapshot to the release that wrote it, or to a later one.',
    },
  );
}

/** A binary snapshot is shorter than its header says. */
export function truncated(size: number): Diagnostic {
  return new Diagnostic(`The snapshot is cut short after ${size} bytes.`, {
    code: 'ORRERY_SNAPSHOT_TRUNCATED',
    help: 'Copy or download it again, or load a backup. writeSnapshot never leaves half a file.',
  });
}

/** The snapshot fails its checksum, or breaks a rule of the format. */
export function corrupt(problem: string, cause?: unknown): Diagnostic {
  return new Diagnostic(`The snapshot is corrupt: ${problem}.`, {
    code: 'ORRERY_SNAPSHOT_CORRUPT',
    help: 'Load a backup, or correct the JSON if it was edited. Binary data must be stored and sent as bytes, not as text.',
    cause,
  });
}

/** The snapshot is over `maxBytes`, or over what its form can hold: 1 GiB in binary, 256 MiB as JSON. */
export function tooLarge(limit: number): Diagnostic {
  return new Diagnostic(`The snapshot is larger than the limit of ${limit} bytes.`, {
    code: 'ORRERY_SNAPSHOT_TOO_LARGE',
    help: 'Raise maxBytes if you set it. Otherwise use the binary form, which holds 1 GiB, or save fewer components.',
  });
}

/** A stored entity has a far higher slot than the number of entities explains. */
export function tooSparse(slot: number, limit: number): Diagnostic {
  return new Diagnostic(`The snapshot has an entity in slot ${slot}, over the limit of ${limit}.`, {
    code: 'ORRERY_SNAPSHOT_TOO_SPARSE',
    help: `Each slot up to the highest takes memory. If the world was once that large, pass maxSlot: ${slot}.`,
  });
}

/** A snapshot file could not be read or written. The system's error is the cause. */
export function fileFailed(verb: 'read' | 'write', path: string | URL, cause: unknown): Diagnostic {
  return new Diagnostic(`Cannot ${verb} the snapshot ${JSON.stringify(String(path))}.`, {
    code: 'ORRERY_SNAPSHOT_FILE',
    help: 'Check that the path and its folder exist, that you may use them, and that the disk has room.',
    cause,
  });
}
