import { duplicate } from '../errors.js';
import type { Plugin } from '../plugin/plugin.js';
import { startsAnew } from '../schedule/scheduled-system.js';
import { stage } from '../schedule/stage.js';
import { system } from '../system/system.js';
import { checkValue, onEnter, onExit, type StateType } from './state.js';
import { StateMachine } from './state-machine.js';

/**
 * Adds a state with its enter and exit stages. It has the state's name, so the state serves in `requires`.
 *
 * @example
 * ```ts
 * import { App, onEnter, state, statePlugin, system } from '@orrery/app';
 *
 * const Door = state('Door', ['shut', 'open']);
 * const app = new App().addPlugins(statePlugin(Door, 'open'));
 * app.addSystems(onEnter(Door, 'open'), system('creak', {}, () => console.log('creak'))).update();
 * ```
 */
export function statePlugin<T extends string>(
  type: StateType<T>,
  initial: NoInfer<T> = type?.values?.[0],
): Plugin {
  checkValue(type, initial);
  return {
    name: type.name,
    unique: false,
    build(app) {
      if (app.hasResource(type)) throw duplicate('resource', type.name);
      // As a resource that a factory has made, it keeps its value when the plugin is replaced.
      app.initResource(type, () => {
        const made = new StateMachine(app, type, initial);
        app.addUndo?.(() => made.stop());
        return made;
      });
      const machine = app.resource(type) as StateMachine<T>;
      const start = stage(`start(${type.name})`);
      const enter = system(`enter ${initial}`, {}, () => app.defer(() => machine.startAs(type, initial)));
      startsAnew.add(enter);
      app.addStartupStage(start).addSystems(start, enter);
      for (const value of type.values) {
        app.addStage(onEnter(type, value), 'manual').addStage(onExit(type, value), 'manual');
      }
    },
  };
}
