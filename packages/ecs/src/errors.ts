import { Diagnostic } from '@orrery/diagnostics';
import { type Checks, createChecks, describeValue } from '@orrery/diagnostics/checks';
import { MAX_ENTITIES } from './entity.js';

/** An argument is not what the call takes, such as a plain object in place of a component. */
export const check: Checks = /* @__PURE__ */ createChecks({
  code: 'ORRERY_ECS_BAD_ARGUMENT',
  unknownOptionCode: 'ORRERY_ECS_BAD_DEFINITION',
});

/** A component, relation or query was defined in a way that cannot work, or an option has an unknown name. */
export function badDefinition(subject: string, problem: string, advice: string): Diagnostic {
  return new Diagnostic(`${subject} ${problem}.`, { code: 'ORRERY_ECS_BAD_DEFINITION', help: `${advice}` });
}

/** A world or a component of one installed copy of this package was given to another copy. */
export function twoCopies(what: 'World' | 'component'): Diagnostic {
  return new Diagnostic(
    `Two copies of @orrery/ecs are installed, and this ${what} comes from the other one.`,
    {
      code: 'ORRERY_ECS_TWO_COPIES',
      help: 'Run "npm ls @orrery/ecs" to find them, and have each plugin list it under peerDependencies.',
    },
  );
}

/** A callback of a world that has no app returned a promise, which rejected. It is printed, not thrown. */
export function callbackRejected(cause: unknown): Diagnostic {
  return new Diagnostic(
    'An observer, a command or another callback of a world returned a promise that rejected.',
    {
      code: 'ORRERY_ECS_CALLBACK_REJECTED',
      help: 'Catch the error inside the callback, or give the world to an app with ecsPlugin, whose onError then gets it.',
      cause,
    },
  );
}

/** Values name a field that the component does not have. */
export function unknownField(component: string, field: string, known: readonly string[]): Diagnostic {
  return new Diagnostic(`Component "${component}" has no field ${describeValue(field)}.`, {
    code: 'ORRERY_ECS_UNKNOWN_FIELD',
    help: `Correct the name, or add the field where the component is defined. Its fields are: ${known.join(', ') || 'none'}.`,
  });
}

/** A value has the wrong type for its field, or an integer field cannot hold it. */
export function badValue(component: string, field: string, type: string, value: unknown): Diagnostic {
  return new Diagnostic(`${component}.${field} is ${type} and cannot hold ${describeValue(value)}.`, {
    code: 'ORRERY_ECS_BAD_VALUE',
    help: `Convert or round the value, or give ${field} a type that holds it. An integer type takes only whole numbers in its range.`,
  });
}

/** `set`, `add` or a row was used with an entity that is not alive. */
export function deadEntity(entity: unknown): Diagnostic {
  return new Diagnostic(`Entity ${describeValue(entity)} is not alive.`, {
    code: 'ORRERY_ECS_DEAD_ENTITY',
    help: 'Check world.isAlive(entity). An id from commands.spawn is alive once the commands have applied.',
  });
}

/** `set` or a row was used with a component that the entity does not have. */
export function missingComponent(entity: number, component: string): Diagnostic {
  return new Diagnostic(`Entity ${entity} has no "${component}".`, {
    code: 'ORRERY_ECS_MISSING_COMPONENT',
    help: `Add it with world.add(entity, ${component}).`,
  });
}

/** `set` or `reorder` was used with a link that the entity does not have. */
export function missingLink(entity: number, relation: string, target: number): Diagnostic {
  return new Diagnostic(`Entity ${entity} has no "${relation}" to entity ${target}.`, {
    code: 'ORRERY_ECS_MISSING_LINK',
    help: `Add it with world.add(entity, ${relation}.to(target)).`,
  });
}

/** `set` was used with a relation that has many targets, and named no link or two different ones. */
export function whichLink(relation: string): Diagnostic {
  return new Diagnostic(`"${relation}" has many targets, and set needs exactly one of them.`, {
    code: 'ORRERY_ECS_WHICH_LINK',
    help: `Call world.set(entity, ${relation}.to(target), values). To change a target, remove the link and add another.`,
  });
}

/** In a world with `checks`, a row was used after its loop or its query's `at` had gone on to another entity. */
export function keptRow(entity: number): Diagnostic {
  return new Diagnostic(`The row of entity ${entity} was used after its step.`, {
    code: 'ORRERY_ECS_KEPT_ROW',
    help: 'A row is a cursor, which now shows another entity. Keep its entity, a copy such as { ...pos }, or live.get(entity).',
  });
}

/** The world would hold more than 33,554,431 entities. */
export function tooManyEntities(): Diagnostic {
  return new Diagnostic(`A world holds at most ${MAX_ENTITIES} entities.`, {
    code: 'ORRERY_ECS_TOO_MANY_ENTITIES',
    help: 'Despawn the entities that you no longer need, or spread them over several worlds.',
  });
}

/** A row was used after its loop had ended. */
export function staleRow(): Diagnostic {
  return new Diagnostic('A row was used after its loop.', {
    code: 'ORRERY_ECS_STALE_ROW',
    help: 'A row is a cursor. Keep its entity, or take copies with toArray().',
  });
}

/** A row's field was written although the query does not mark its component `mut`. */
export function readOnly(component: string): Diagnostic {
  return new Diagnostic(`"${component}" is read-only in this query.`, {
    code: 'ORRERY_ECS_READ_ONLY',
    help: `Write mut(${component}) for this term of the query, or call world.set.`,
  });
}

/** A chunk loop or kernel was given a query that selects entity by entity. */
export function noColumns(reason: string): Diagnostic {
  return new Diagnostic(`Chunk loops and kernels cannot serve a query with ${reason}.`, {
    code: 'ORRERY_ECS_NO_COLUMNS',
    help: 'Loop over its rows with for…of, or take that part out of the query.',
  });
}

/** `single()` found no match, or several. */
export function notSingle(count: number): Diagnostic {
  return new Diagnostic(`Expected exactly one match, but the query has ${count}.`, {
    code: 'ORRERY_ECS_NOT_SINGLE',
    help: 'Use first() if there may be none or several.',
  });
}

/** More than 4,096 query loops are open at once, most likely because iterators were abandoned. */
export function tooManyLoops(limit: number): Diagnostic {
  return new Diagnostic(`More than ${limit} query loops are open.`, {
    code: 'ORRERY_ECS_TOO_MANY_LOOPS',
    help: 'Use for…of, or call return() on an iterator that you do not finish.',
  });
}

/** Two queries of one system could write and read the same component of one entity. */
export function queryConflict(system: string, first: string, second: string, component: string): Diagnostic {
  return new Diagnostic(
    `System "${system}" could reach "${component}" of one entity through both "${first}" and "${second}", and one of them writes it.`,
    {
      code: 'ORRERY_ECS_QUERY_CONFLICT',
      help: 'Keep them apart with a `without` filter, or give the system `allowConflicts: true`.',
    },
  );
}

/** A system asked for a query, `Commands` or removals in an app that has no `World`. */
export function noWorld(system: string): Diagnostic {
  return new Diagnostic(`System "${system}" needs a World, and the app has none.`, {
    code: 'ORRERY_ECS_NO_WORLD',
    help: 'Call app.addPlugins(ecsPlugin()).',
  });
}

/** A relation was given no target, or one that is dead or being despawned. */
export function badTarget(relation: string, target: number): Diagnostic {
  return new Diagnostic(`"${relation}" needs a living target, and entity ${target} is not one.`, {
    code: 'ORRERY_ECS_BAD_TARGET',
    help: `Pass ${relation}({ target }) with an entity for which world.isAlive is true, and which is not being despawned.`,
  });
}

/** An acyclic relation such as `ChildOf` would form a cycle. */
export function relationCycle(relation: string, entity: number, target: number): Diagnostic {
  return new Diagnostic(`"${relation}" from entity ${entity} to ${target} would form a cycle.`, {
    code: 'ORRERY_ECS_RELATION_CYCLE',
    help: `Remove the link that leads from ${target} back to ${entity} first, or define the relation without acyclic.`,
  });
}

/** Observers kept triggering observers, more than 256 deep. */
export function observerDepth(limit: number): Diagnostic {
  return new Diagnostic(`Observers triggered each other more than ${limit} deep.`, {
    code: 'ORRERY_ECS_OBSERVER_DEPTH',
    help: 'Let an observer skip a change that is already made, as by checking world.has or the value, or defer it with Commands.',
  });
}

/** Several observers or commands failed in one call. The first is the cause, and the rest are related. */
export function severalFailures(failures: readonly unknown[]): Diagnostic {
  return new Diagnostic(`${failures.length} observers or commands failed.`, {
    code: 'ORRERY_ECS_SEVERAL_FAILURES',
    help: 'Fix each of the errors listed with this one. The change itself is complete, so do not repeat it.',
    cause: failures[0],
    related: failures.slice(1),
  });
}

/** `importEntities` was given groups that do not describe a valid world, or the world cannot take them now. */
export function badImport(problem: string, advice?: string): Diagnostic {
  return new Diagnostic(`Cannot import these entities: ${problem}.`, {
    code: 'ORRERY_ECS_BAD_IMPORT',
    help: advice
      ? `${advice}`
      : 'Give groups as exportEntities returns them: each id once, and one value in each column for each id.',
  });
}

/** `onRemove` observers refilled the world each time that a load cleared it. The load is complete all the same. */
export function endlessSpawns(rounds: number): Diagnostic {
  return new Diagnostic(
    `Observers spawned again each of the ${rounds} times that a load cleared the world.`,
    {
      code: 'ORRERY_ECS_ENDLESS_SPAWNS',
      help: 'Their last spawns went without a call of onRemove. Spawn through Commands, which a load drops.',
    },
  );
}

/** A world cannot be recorded or rewound just now. */
export function badRewind(message: string, help: string): Diagnostic {
  return new Diagnostic(message, { code: 'ORRERY_ECS_BAD_REWIND', help });
}

/** Observers kept changing a world that was being rewound. It has been rewound all the same. */
export function endlessRewind(rounds: number): Diagnostic {
  return new Diagnostic(
    `Observers still changed the world after a rewind had undone their changes ${rounds} times.`,
    {
      code: 'ORRERY_ECS_ENDLESS_REWIND',
      help: 'Let observers that change the world return early while world.isLoading is true.',
    },
  );
}
