import { App, Stage, state, statePlugin, system, Time } from '@orrery/app';
import { key } from '@orrery/containers';
import { Commands, component, DespawnOnExit, ecsPlugin, World } from '@orrery/ecs';
import { checksum, rollbackPlugin } from '@orrery/replica';
import { load, save } from '@orrery/snapshot';
import { expect, it } from 'vitest';

const STEP = 1 / 60;
const Moves = key('Moves');
const Mark = component('Mark', { at: 'f64', input: 'u8' });
const Round = state('Round', ['odd', 'even']);

const mark = system(
  'mark',
  { commands: Commands, time: Time, moves: Moves, round: Round },
  ({ commands, time, moves, round }) => {
    const input = moves.input(0);
    commands.spawn(Mark({ at: time.elapsed, input }), DespawnOnExit.of(Round, round.current));
    if (input % 7 === 0) round.set(round.current === 'odd' ? 'even' : 'odd');
  },
);

function game() {
  const app = new App().addPlugins(
    ecsPlugin(),
    statePlugin(Round),
    rollbackPlugin(Moves, { players: [0], idle: 0 }),
  );
  app.registerType(Mark).registerType(Round).registerType(Time).addSystems(Stage.FixedUpdate, mark);
  return { app, moves: app.resource(Moves), world: app.resource(World) };
}

it('lets a newcomer load a confirmed tick, and agree from there through its rewinds', () => {
  const [host, guest] = [game(), game()];
  const play = (tick) => {
    host.moves.setInput(tick, 0, tick);
    host.app.update(STEP);
  };
  for (let tick = 0; tick < 10; tick++) play(tick);
  guest.app.update(3 * STEP);
  load(guest.app, save(host.app));
  guest.moves.restart(host.moves.tick);
  for (let tick = 10; tick < 20; tick++) {
    play(tick);
    guest.app.update(STEP);
    guest.moves.setInput(tick, 0, tick);
  }
  guest.app.update(0);
  expect([guest.moves.replayedTicks, guest.world.size]).toEqual([10, 5]);
  expect(checksum(guest.world)).toBe(checksum(host.world));
});
