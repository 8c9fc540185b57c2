import { App } from '@orrery/app';
import { runMain } from '@orrery/app/node';
import { isDiagnostic } from '@orrery/diagnostics';
import { render } from '@orrery/diagnostics/render';
import { type Arguments, parseArguments, USAGE } from './arguments.js';
import { readBodies } from './csv/bodies.js';
import { ignoredArguments } from './errors.js';
import { addInspector } from './inspect.js';
import { interruptibly } from './interrupt.js';
import { runPlugin } from './run.js';
import { loadPlugin, savePlugin } from './saves.js';
import { simulationPlugins } from './simulation.js';
import { jsonPlugin, terminalPlugin } from './terminal/plugin.js';

async function createApp({
  file,
  asteroids,
  seed,
  dt,
  threads,
  steps,
  save,
  load,
  json,
  inspect,
}: Arguments): Promise<App> {
  const app = new App();
  if (load) {
    const ignored = Object.entries({ 'the file of bodies': file, '--asteroids': asteroids, '--seed': seed })
      .filter(([, value]) => value !== undefined)
      .map(([name]) => name);
    if (ignored.length > 0) console.error(render(ignoredArguments(ignored)));
    app.addPlugins(
      simulationPlugins({ bodies: [], asteroids: 0, compute: { threads } }),
      loadPlugin({ path: load, dt }),
    );
  } else {
    const bodies = file === undefined ? undefined : await readBodies(file);
    const simulation = simulationPlugins({ bodies, asteroids, seed, dt, compute: { threads } });
    await interruptibly(() => app.addPlugins(simulation));
  }
  if (save) app.addPlugins(savePlugin({ path: save, input: file }));
  app.addPlugins(runPlugin({ steps, paced: inspect }), json ? jsonPlugin() : terminalPlugin());
  if (inspect) await addInspector(app);
  return app;
}

try {
  const options = parseArguments(process.argv.slice(2));
  if (options.help) console.log(USAGE);
  else await runMain(await createApp(options));
} catch (error) {
  console.error(render(error));
  process.exitCode = isDiagnostic(error) && error.code === 'ORRERY_SOLAR_BAD_ARGUMENTS' ? 2 : 1;
}
