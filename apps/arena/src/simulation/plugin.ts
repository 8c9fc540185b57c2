import { definePlugin, statePlugin, Time } from '@orrery/app';
import { computePlugin } from '@orrery/compute';
import { isComponent } from '@orrery/ecs';
import { combatPlugin } from './combat.js';
import * as components from './components.js';
import { foesPlugin } from './foes.js';
import { Luck } from './luck.js';
import { Game, matchPlugin } from './match.js';
import { motionPlugin } from './motion.js';
import { shardsPlugin } from './shards.js';
import { shipsPlugin } from './ships.js';
import { turretsPlugin } from './turrets.js';
import { wavesPlugin } from './waves.js';

/** The whole game, without a browser. The same seed and the same `Inputs` for each step give the same world. */
export const simulationPlugin = definePlugin({
  name: 'simulation',
  requires: [computePlugin],
  build(app, { seed }: { readonly seed: number }) {
    app.initResource(Luck, () => ({ state: seed | 0 }));
    app.registerType(Time, Luck, ...Object.values(components).filter(isComponent));
    app.addPlugins(statePlugin(Game), matchPlugin(), motionPlugin(), shipsPlugin(), foesPlugin());
    app.addPlugins(turretsPlugin(), combatPlugin(), shardsPlugin(), wavesPlugin());
  },
});
