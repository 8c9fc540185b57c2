// The script of the page that the overlay's tests open. It takes its settings from the address.
import { runAnimationFrames, Stage, system, Time } from '@orrery/app';
import { World } from '@orrery/ecs';
import { Inspector, inspectorPlugin } from '@orrery/inspector';
import { countTracers } from './count-tracers.js';
import { Queen, Settings, swarm } from './swarm.js';

const { size, options } = JSON.parse(decodeURIComponent(location.search.slice(1)));
const app = swarm(size);
const seen = { tracers: countTracers(app), timers: new Set(), keys: [] };

const { setTimeout: set, clearTimeout: clear } = window;
window.setTimeout = (run, ms) => {
  const id = set(() => seen.timers.delete(id) && run(), ms);
  seen.timers.add(id);
  return id;
};
window.clearTimeout = (id) => seen.timers.delete(id) && clear(id);
addEventListener('keydown', ({ key }) => seen.keys.push(key));

app.addPlugins(inspectorPlugin(options)).setRunner(runAnimationFrames());
void app.run();

Object.assign(window, {
  app,
  seen,
  inspector: app.resource(Inspector),
  settings: app.resource(Settings),
  time: app.resource(Time),
  queen: () => app.resource(World).get(1, Queen),
  addSystem: (run) => app.addSystems(Stage.Update, system('added', {}, run)),
});
