import { type App, driveFixedSteps, type Plugin } from '@orrery/app';
import { isKey, type Key, type TypeKey } from '@orrery/containers';
import { check } from '../errors/check.js';
import { InputLog, type Player, type Predict } from './input-log.js';
import { registeredResources } from './resources.js';
import { checkPlayers, Rollback } from './rollback.js';
import { Timeline, type TimelineSettings } from './timeline.js';

const MAX_WINDOW = 1024;

interface Settings<Input> extends TimelineSettings {
  readonly predict: Predict<Input>;
}

const settingsOf = /* @__PURE__ */ new WeakMap<object, TimelineSettings>();

/** Options of `rollbackPlugin`. */
export interface RollbackOptions<Input> {
  /** Who takes part from the first tick on. */
  readonly players: readonly Player[];
  /** The guess for a player who has given no input yet. */
  readonly idle: Input;
  /** Guesses a missing input. By default the latest one is repeated. */
  readonly predict?: Predict<Input>;
  /** The most ticks that are guessed before the simulation waits. 16 by default, and 0 for lockstep. */
  readonly window?: number;
  /** The resources and states that are rewound. By default, the registered ones. */
  readonly resources?: readonly TypeKey[];
  /** Rewinds and replays every tick, and fails with the first thing that differs. For development. */
  readonly check?: boolean;
}

/**
 * Runs `FixedUpdate` on inputs by tick and player. It guesses those that are missing, and when a late one differs it
 * rewinds the app and replays the ticks since.
 *
 * @example
 * ```ts
 * import { App, Stage, system } from '@orrery/app';
 * import { key } from '@orrery/containers';
 * import { ecsPlugin } from '@orrery/ecs';
 * import { type Rollback, rollbackPlugin } from '@orrery/replica';
 *
 * const Pushes = key<Rollback<number>>('Pushes');
 * const Rope = key('Rope', () => ({ at: 0 }));
 * const pull = system('pull', { pushes: Pushes, rope: Rope }, ({ pushes, rope }) => {
 *   rope.at += pushes.input('left') - pushes.input('right');
 * });
 *
 * const app = new App().addPlugins(ecsPlugin(), rollbackPlugin(Pushes, { players: ['left', 'right'], idle: 0 }));
 * app.initResource(Rope).registerType(Rope).addSystems(Stage.FixedUpdate, pull);
 * app.update(1 / 60);
 * app.resource(Pushes).setInput(0, 'right', 3);
 * app.update(0);
 * console.log(app.resource(Rope).at); // -3
 * ```
 */
export function rollbackPlugin<Input>(
  key: Key<Rollback<Input>>,
  options: RollbackOptions<NoInfer<Input>>,
): Plugin {
  if (!isKey(key)) throw check.badArgument('The key of a rollback', 'what key() returned', key);
  const known = ['players', 'idle', 'predict', 'window', 'resources', 'check'] as const;
  const given = check.options('rollbackPlugin', options, known);
  const {
    players,
    idle,
    predict = (latest: Input): Input => latest,
    window = 16,
    resources,
    check: checks = false,
  } = given;
  checkPlayers(players);
  check.syncFunction('predict', predict);
  if (!Number.isInteger(window) || window < 0 || window > MAX_WINDOW)
    throw check.badArgument('The window', `a whole number from 0 to ${MAX_WINDOW}`, window);
  if (resources !== undefined && !(Array.isArray(resources) && resources.every(isKey)))
    throw check.badArgument('The resources', 'an array of keys, classes and states', resources);
  if (typeof checks !== 'boolean') throw check.badArgument('check', 'true or false', checks);

  return {
    name: 'rollback',
    requires: ['ecs'],
    build(app) {
      const settings: Settings<Input> = {
        predict,
        window,
        check: checks,
        resources: () => resources ?? registeredResources(app).filter((other) => other !== key),
      };
      // A replacement of the plugin keeps the resource, with its ticks and its driver, and brings new settings.
      app.initResource(key, () => startRollback(app, players, idle, settings));
      const kept = settingsOf.get(app.resource(key));
      if (!kept)
        throw check.badArgument('The key of a rollback', 'one that the app has no other value for', key);
      const before = { ...kept };
      Object.assign(kept, settings);
      app.addUndo({
        detach: () => Object.assign(kept, before),
        reattach: () => Object.assign(kept, settings),
      });
    },
  };
}

function startRollback<Input>(
  app: App,
  players: readonly Player[],
  idle: Input,
  first: Settings<Input>,
): Rollback<Input> {
  const settings = { ...first };
  const inputs = new InputLog<Input>(idle, (...latest) => settings.predict(...latest));
  inputs.restart(0, players);
  const timeline = new Timeline(app, inputs, settings);
  driveFixedSteps(app, (due, steps) => timeline.drive(due, steps));
  const rollback = new Rollback(inputs, timeline);
  settingsOf.set(rollback, settings);
  return rollback;
}
