// Inputs that depend on the step alone. A page can import this too.
import { App, Stage, system, Time } from '@orrery/app';
import { computePlugin } from '@orrery/compute';
import { ecsPlugin, World } from '@orrery/ecs';
import { checksum } from '@orrery/replica';
import { saveJson } from '@orrery/snapshot';
import { Inputs } from '../src/simulation/inputs.js';
import { Game, Match, Step } from '../src/simulation/match.js';
import { simulationPlugin } from '../src/simulation/plugin.js';

/** Three players join a second apart, zigzag and dash. */
export function addScript(app) {
  const script = system(
    'script',
    { inputs: Inputs, time: Time },
    ({ inputs, time }) => {
      const step = Math.round(time.elapsed / time.delta);
      const tilt = (pace) => Math.abs(((step * pace) % 508) - 254) - 127;
      for (const player of [0, 1, 2]) {
        inputs[player] =
          step < 60 * player
            ? undefined
            : { x: tilt(2 + player), y: tilt(5 - player), dash: step % 100 === player };
      }
    },
    { inSet: Step.input },
  );
  app.addSystems(Stage.FixedUpdate, script);
}

/** All that a save holds but the clock, which counts frames too. */
export function stateOf(app) {
  const state = JSON.parse(saveJson(app));
  delete state.resources.Time;
  return state;
}

/** Plays the script in a new app, and returns the state at the end. */
export async function playScript(seconds) {
  const app = new App().addPlugins(ecsPlugin(), computePlugin({ threads: 1 }), simulationPlugin({ seed: 1 }));
  addScript(app);
  app.resource(Game).set('playing');
  for (let i = 0; i < 5 * seconds; i++) app.update(0.2);
  const state = stateOf(app);
  await app.stop();
  return state;
}

/** Plays that many steps of the script, in one match after another. */
export async function checksumAfter(steps) {
  const app = new App().addPlugins(ecsPlugin(), computePlugin({ threads: 1 }), simulationPlugin({ seed: 1 }));
  addScript(app);
  const [game, world] = [app.resource(Game), app.resource(World)];
  const result = { scores: [], checksum: 0, size: 0 };
  for (let step = 0; step < steps; step++) {
    if (game.current === 'over') result.scores.push(app.resource(Match).score);
    game.set('playing');
    app.step();
  }
  Object.assign(result, { checksum: checksum(world), size: world.size });
  await app.stop();
  return result;
}
