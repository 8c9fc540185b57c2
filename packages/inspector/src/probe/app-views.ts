import type { App } from '@orrery/app';
import type { Status, Views } from '../protocol.js';
import { label } from '../values/text.js';
import { listing, MAX_ROWS } from './listing.js';
import { problemOf } from './problem.js';
import type { Profiler } from './profiler.js';

const FAILURES_SHOWN = 3;
const FAILURE_LENGTH = 400;

/** The stages and their systems in running order, with their times. */
export function systemsView(app: App, profiler: Profiler): Views['systems'] {
  let room = MAX_ROWS;
  const stages = listing(app.describe().stages, (stage) => {
    const namesakes = new Map<string, number>();
    for (const { name } of stage.systems) namesakes.set(name, (namesakes.get(name) ?? 0) + 1);
    const systems = listing(
      stage.systems,
      ({ name, active, sets }) => ({
        name: label(name),
        active,
        sets: label(sets.join(', ')),
        namesakes: namesakes.get(name)!,
        times: profiler.systemTimes(stage.name, name),
      }),
      room,
    );
    room -= systems.items.length;
    return { name: label(stage.name), kind: stage.kind, systems };
  });
  return { frames: profiler.frameTimes(), stages };
}

/** The failures of the systems that the app has now, also from before the inspector opened. */
export function failuresView(app: App): Status['failures'] {
  return listing(failuresOf(app), (message) => label(message, FAILURE_LENGTH), FAILURES_SHOWN);
}

function failuresOf(app: App): string[] {
  try {
    return app.describe().stages.flatMap(({ systems }) => systems.flatMap(({ failure }) => failure ?? []));
  } catch (cycle) {
    return [problemOf(cycle).message];
  }
}

/** The events that were sent since the inspector opened, in the order they first were. */
export function eventsView({ events }: Profiler): Views['events'] {
  return listing([...events], ([{ name }, { total, rates }]) => ({
    name: label(name),
    total,
    rates: [...rates],
  }));
}

/** The plugins, in the order they were added. */
export function pluginsView(app: App): Views['plugins'] {
  return listing(app.describe().plugins, ({ name, requires, built }) => ({
    name: label(name),
    requires: listing(requires, (each) => label(each), 20),
    built,
  }));
}
