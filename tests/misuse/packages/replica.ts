import { App } from '@orrery/app';
import { key } from '@orrery/containers';
import { ecsPlugin, World } from '@orrery/ecs';
import * as replica from '@orrery/replica';
import { nullAsLeftOut, optional, otherForm, questions, usersOwn } from '../accepted.js';
import { Position, world, yes } from '../fixtures.js';
import { alike, on, options } from '../subject.js';

const Match = key('Match');

const newPublisher = () => new replica.Publisher(world(), [Position], { epoch: 1 });
const newReplica = () => new replica.Replica(new World(), [Position]);
const packet = () => newPublisher().connect().packet();

function feed() {
  const made = newPublisher().connect();
  made.packet();
  return made;
}

function history() {
  const made = new replica.History(world());
  made.record(1);
  return made;
}

function rollback() {
  const app = new App().addPlugins(ecsPlugin(), replica.rollbackPlugin(Match, { players: ['a'], idle: 0 }));
  app.update(0);
  return app.resource(Match);
}

export const modules = { replica };

export const exempt = ['Replicated'];

export const subjects = [
  on('replica', () => replica, {
    Publisher: () => [world(), [Position], options({ epoch: 1 })],
    Replica: () => [world(), [Position], options({ maxBytes: 100, maxEntities: 100 })],
    Interpolation: () => [newReplica(), Position, options({ delay: 1, capacity: 64, periods: { x: 1 } })],
    quantize: () => [Position, options({ x: 0.5 })],
    History: () => [world(), options({ capacity: 2 })],
    checksum: () => [world(), [Position]],
    rollbackPlugin: () => [
      Match,
      options({
        players: ['a'],
        idle: 0,
        predict: (latest) => latest,
        window: 4,
        resources: [],
        check: true,
      }),
    ],
  }),
  on('publisher', newPublisher, { connect: () => [options({ visible: yes })] }),
  on('feed', feed, { acknowledge: () => [newReplica().apply(packet())] }),
  on('Replica', newReplica, { apply: () => [packet()], ...alike('localOf serverOf', 1) }),
  on('interpolation', () => new replica.Interpolation(newReplica(), Position), {
    advance: () => [1],
    get: () => [1, 1.5],
  }),
  on('history', history, alike('record rewind', 1)),
  on('rollback', rollback, {
    input: () => ['a'],
    setInput: () => [1, 'a', 1],
    addPlayer: () => ['b', 1],
    removePlayer: () => ['a', 1],
    restart: () => [1, ['a']],
  }),
];

export const accepted = [
  ...questions('Replica.localOf,serverOf 0', 'interpolation.get 0'),
  ...nullAsLeftOut('replica.checksum 1'),
  ...otherForm(['number'], 'rollback.addPlayer 0', 'rollback.restart 1.0'),
  ...otherForm(['undefined', 'null', 'boolean', 'string', 'object', 'array'], 'rollback.setInput 2'),
  ...usersOwn('replica.rollbackPlugin 1.idle'),
  ...optional('interpolation.get 1', 'replica.checksum 1', 'rollback.restart 1'),
];
