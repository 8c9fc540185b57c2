import { App, Stage, type System, system } from '@orrery/app';
import type { Workload } from '../../harness/case.js';

// Other functions go through the same loop first. Otherwise V8 inlines the empty ones and times nothing.
const OTHERS: (() => void)[] = [() => void Math.random(), () => void Date.now(), () => void [].concat()];
const OTHER_FRAMES = 1000;

function emptyFunctions(size: number, drive: (functions: (() => void)[]) => () => void): Workload {
  const otherFrame = drive(OTHERS);
  for (let frame = 0; frame < OTHER_FRAMES; frame++) otherFrame();
  // An empty function leaves no trace, so one more counts the frames that reach the end.
  let frames = 0;
  const step = drive([...Array.from({ length: size }, () => () => {}), () => void frames++]);
  return { step, read: () => [frames] };
}

/** A frame of `size` empty systems. */
export function emptySystems(size: number): Workload {
  return emptyFunctions(size, (functions) => {
    const app = new App().addSystems(
      Stage.Update,
      ...functions.map((run, i) => system(`empty ${i}`, {}, run)),
    );
    return () => app.update(1 / 60);
  });
}

/** A plain loop over `size` empty functions. */
export function plainLoop(size: number): Workload {
  return emptyFunctions(size, (functions) => () => {
    for (let i = 0; i < functions.length; i++) functions[i]!();
  });
}

/** Defines `size` systems, each after the one before it, adds them last first, and runs one frame. */
export function ordering(size: number): Workload {
  let order: number[] = [];
  return {
    step() {
      order = [];
      const systems: System[] = [];
      for (let i = 0; i < size; i++) {
        systems.push(system(`system ${i}`, {}, () => order.push(i), { after: systems.at(-1) ?? [] }));
      }
      const app = new App();
      for (const each of systems.reverse()) app.addSystems(Stage.Update, each);
      app.update(1 / 60);
    },
    read: () => order,
  };
}
