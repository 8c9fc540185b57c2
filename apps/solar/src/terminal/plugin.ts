import { App, definePlugin, local, Stage, system } from '@orrery/app';
import { World } from '@orrery/ecs';
import { Finished } from '../run.js';
import { Extent } from '../simulation.js';
import { drawPicture } from './picture.js';
import { Screen } from './screen.js';
import { drawProgress, drawSummary } from './status.js';

const FRAME_MS = 50;
const MAX_COLUMNS = 160;

/** Rows kept free below the picture, for the summary and the shell's prompt. */
const TEXT_ROWS = 7;

function picture(app: App): { lines: string[]; columns: number } {
  const screen = app.resource(Screen);
  const columns = Math.min(screen.columns - 1, MAX_COLUMNS);
  const rows = screen.rows - TEXT_ROWS;
  return {
    lines: drawPicture(app.resource(World), app.resource(Extent), columns, rows, screen.paint),
    columns,
  };
}

const draw = system(
  'draw',
  { app: App, screen: Screen, last: local(() => ({ drawn: Number.NEGATIVE_INFINITY })) },
  ({ app, screen, last }) => {
    if (performance.now() - last.drawn < FRAME_MS) return;
    const { lines, columns } = picture(app);
    screen.show([...lines, '', ...drawProgress(app, columns, screen.paint)]);
    last.drawn = performance.now();
  },
);

/** Animates the run in a terminal, and anywhere prints a last picture and a summary. */
export const terminalPlugin = definePlugin({
  name: 'terminal',
  build(app) {
    const screen = app.initResource(Screen).resource(Screen);
    if (screen.live) app.addSystems(Stage.Last, draw);
    app.on(Finished, (results) => {
      screen.print([...picture(app).lines, '', ...drawSummary(app, results, screen.paint)]);
    });
  },
});

/** Prints the results as one line of JSON, and nothing else. */
export const jsonPlugin = definePlugin({
  name: 'json',
  build(app) {
    app.on(Finished, (results) => console.log(JSON.stringify(results)));
  },
});
