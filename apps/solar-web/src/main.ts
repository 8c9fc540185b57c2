import { App } from '@orrery/app';
import { simulationPlugins } from '@orrery/solar/simulation';
import { showProblem } from './controls/notice.js';
import { controlsPlugin } from './controls/plugin.js';
import { element } from './element.js';
import { messageOf } from './errors.js';
import { playbackPlugin } from './playback/plugin.js';
import { readSettings } from './settings.js';
import { viewPlugin } from './view/plugin.js';

try {
  const { asteroids, seed, engine, paused } = readSettings(location.search, showProblem);
  const calm = matchMedia('(prefers-reduced-motion: reduce)').matches;
  await new App()
    .onError(showProblem)
    .addPlugins(
      // Workers take a moment to start, and may fail to. The playback plugin moves to them once they are up.
      simulationPlugins({ asteroids, seed, compute: { threads: 1 } }),
      playbackPlugin({ engine, paused: paused || calm }),
      viewPlugin({ calm }),
      controlsPlugin({ seed }),
    )
    .run();
} catch (error) {
  element('#outage').textContent = `The simulation has stopped. ${messageOf(error)}`;
  reportError(error);
}
