import type { Plugin } from '../plugin/plugin.js';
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
      const machine = new StateMachine(app, type, initial);
      const start = stage(`start(${type.name})`);
      app.addResource(type, machine).addStartupStage(start);
      app.addSystems(
        start,
        system(`enter ${initial}`, {}, () => app.defer(() => machine.start())),
      );
      for (const value of type.values) {
        app.addStage(onEnter(type, value), 'manual').addStage(onExit(type, value), 'manual');
      }
    },
  };
}
