// A game that keeps state in every place that a rollback has to rewind.
import {
  App,
  every,
  inState,
  local,
  onEnter,
  reader,
  Stage,
  state,
  statePlugin,
  system,
  Time,
  writer,
} from '@orrery/app';
import { key } from '@orrery/containers';
import { ChildOf, Commands, component, ecsPlugin, mut, query, removed, World } from '@orrery/ecs';
import { event } from '@orrery/events';
import { rollbackPlugin } from '@orrery/replica';

export const STEP = 1 / 60;
export const Moves = key('Moves');
export const Stepped = event('Stepped');
export const Fired = event('Fired');
export const Phase = state('Phase', ['calm', 'storm']);
export const Ledger = key('Ledger', () => ({
  seed: 1,
  total: 0,
  shots: new Map(),
  recent: [],
  bytes: new Uint8Array(4),
}));
export const Shot = component('Shot', { x: 'f32', speed: 'f32', owner: 'string' });
const Spark = component('Spark', { born: 'f64' }, { storage: 'sparse' });
const Fast = component('Fast');

function mix(ledger, value) {
  ledger.total = (Math.imul(ledger.total, 31) + Math.round(value * 1000)) | 0;
}

const systems = () => [
  // These come first, so that what they read was left by the tick before.
  system(
    'greet',
    { fresh: query({ shot: Shot }, { added: [Shot] }), ledger: Ledger },
    ({ fresh, ledger }) => {
      for (const { entity } of fresh) mix(ledger, entity % 1000);
    },
  ),
  system(
    'notice',
    { moved: query({}, { changed: [Shot] }), gone: removed(Shot), ledger: Ledger },
    ({ moved, gone, ledger }) => {
      mix(ledger, moved.entities().length);
      for (const entity of gone) mix(ledger, entity % 777);
    },
  ),
  system(
    'tally',
    { fired: reader(Fired), ledger: Ledger, count: local(() => ({ n: 0 })) },
    ({ fired, ledger, count }) => {
      for (const { player } of fired) {
        ledger.shots.set(player, (ledger.shots.get(player) ?? 0) + ++count.n);
        ledger.recent = [...ledger.recent.slice(-2), player];
        ledger.bytes[count.n % 4]++;
      }
    },
  ),
  system(
    'fire',
    { moves: Moves, commands: Commands, fired: writer(Fired), ledger: Ledger, phase: Phase },
    ({ moves, commands, fired, ledger, phase }) => {
      for (const player of moves.players) {
        const { power } = moves.input(player);
        if (power === 0) continue;
        ledger.seed = (ledger.seed * 16807) % 2147483647;
        commands.spawn(Shot({ speed: (ledger.seed % 5) * power, owner: String(player) }));
        fired.send({ tick: moves.tick, player });
        if (power === 3) phase.set(phase.current === 'calm' ? 'storm' : 'calm');
      }
    },
  ),
  system(
    'fly',
    { shots: query({ shot: mut(Shot) }), world: World, time: Time, ledger: Ledger },
    ({ shots, world, time, ledger }) => {
      for (const { shot, entity } of shots) {
        if (shot.speed > 0) shot.x += shot.speed / 3;
        mix(ledger, shot.x);
        if (shot.x > 9) world.despawn(entity);
        else if (shot.x > 4 && !world.has(entity, Fast)) {
          world.add(entity, Fast);
          world.spawn(Spark({ born: time.elapsed }), ChildOf.to(entity));
        }
      }
    },
  ),
  system('sweep', { shots: query({}, { with: [Shot] }) }, ({ shots }) => void shots.despawnAll(), {
    runIf: [inState(Phase, 'storm'), every(0.1)],
  }),
  system('report', { stepped: writer(Stepped), moves: Moves, ledger: Ledger }, ({ stepped, moves, ledger }) =>
    stepped.send({ tick: moves.tick, total: ledger.total }),
  ),
];

export function brawl(options) {
  const app = new App().addPlugins(
    ecsPlugin(),
    statePlugin(Phase),
    rollbackPlugin(Moves, { players: [0, 'b'], idle: { power: 0 }, ...options }),
  );
  app.initResource(Ledger).registerType(Ledger).registerType(Phase).registerType(Time);
  app.addSystems(Stage.FixedUpdate, ...systems());
  app.addSystems(
    onEnter(Phase, 'storm'),
    system('thunder', { ledger: Ledger }, ({ ledger }) => mix(ledger, 99)),
  );
  return { app, moves: app.resource(Moves), world: app.resource(World) };
}
