import { Diagnostic } from '@orrery/diagnostics';

/** A history was asked for a tick that it does not hold. */
export function notRecorded(tick: number, ticks: readonly number[]): Diagnostic {
  const held = ticks.length === 0 ? 'none' : `${ticks.length}, from ${ticks[0]} to ${ticks.at(-1)}`;
  return new Diagnostic(`The history cannot rewind to tick ${tick}. It holds ${held}.`, {
    code: 'ORRERY_REPLICA_NOT_RECORDED',
    help: 'Record the tick first, or raise the capacity. A hot reload that changes a component ends the ticks before it.',
  });
}

/** An input, or a change of players, contradicts what a rollback knows or is too far ahead. Nothing has changed. */
export function badInput(message: string, help: string): Diagnostic {
  return new Diagnostic(message, { code: 'ORRERY_REPLICA_BAD_INPUT', help });
}

/** A registered resource hides its state, so a rollback could not rewind it. */
export function opaqueResource(name: string): Diagnostic {
  return new Diagnostic(`The resource "${name}" shows no fields, so it cannot be rewound.`, {
    code: 'ORRERY_REPLICA_OPAQUE_RESOURCE',
    help: 'Give it a checkpoint() method that returns the function which puts its state back, or leave it out with the resources option of rollbackPlugin.',
  });
}

/** In checking mode, a tick gave another result when it was replayed. */
export function notDeterministic(tick: number, difference: string): Diagnostic {
  return new Diagnostic(`Tick ${tick} gave another result when it was replayed: ${difference}.`, {
    code: 'ORRERY_REPLICA_NOT_DETERMINISTIC',
    help: 'Look in FixedUpdate for Math.random, a clock, or state that is not rewound: a variable outside its system, or a resource that is not registered.',
  });
}

/** In checking mode, the simulation changed between two ticks. A rewind would undo that change. */
export function changedOutside(tick: number, difference: string): Diagnostic {
  return new Diagnostic(
    `The simulation was changed before tick ${tick}, outside FixedUpdate: ${difference}.`,
    {
      code: 'ORRERY_REPLICA_CHANGED_OUTSIDE',
      help: 'Make the change an input, and apply it in FixedUpdate. After a load, call rollback.restart.',
    },
  );
}
