import { App, local, system } from '@orrery/app';
import { World } from '@orrery/ecs';
import { allAsteroids, Clock, checksum, Losses } from '@orrery/solar/simulation';
import { element, setText } from '../element.js';
import { Playback, Present } from '../playback/plugin.js';
import { every } from './every.js';

/** With commas between the thousands. */
export const formatCount: (value: number) => string = new Intl.NumberFormat('en').format;

const showChecksum = system(
  'showChecksum',
  { app: App, world: World, clock: Clock, playback: Playback, last: local(() => ({ revision: -1 })) },
  ({ app, world, clock, playback, last }) => {
    for (const figure of document.querySelectorAll('.still')) figure.toggleAttribute('hidden', !app.paused);
    // It reads every asteroid, so it is worked out only for a simulation that stands still.
    if (!app.paused || last.revision === playback.revision) return;
    last.revision = playback.revision;
    setText(element('#steps'), formatCount(clock.steps));
    setText(element('#checksum'), checksum(world));
  },
);

/** Shows the count, the year and the losses; and while paused, the step and the checksum. */
export function addFigures(app: App): void {
  const isDue = every(100);
  const showFigures = system(
    'showFigures',
    { asteroids: allAsteroids, clock: Clock, losses: Losses },
    ({ asteroids, clock, losses }) => {
      setText(element('#left'), formatCount(asteroids.count));
      setText(element('#year'), clock.elapsed.toFixed(1));
      setText(element('#hit'), formatCount(losses.hit));
      setText(element('#escaped'), formatCount(losses.escaped));
    },
    { runIf: () => app.paused || isDue(app) },
  );
  app.addSystems(Present, showFigures, showChecksum);
}
