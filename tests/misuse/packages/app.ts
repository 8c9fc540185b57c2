import * as app from '@orrery/app';
import * as appHot from '@orrery/app/hot';
import * as testing from '@orrery/app/testing';
import * as containers from '@orrery/containers';
import {
  nullAsLeftOut,
  optional,
  otherForm,
  questions,
  uncheckedFlags,
  unread,
  usersOwn,
} from '../accepted.js';
import { Hit, noop, Position, Score, signal, subscribing, yes } from '../fixtures.js';
import { alike, on, options } from '../subject.js';

const { App, Stage } = app;
const tick = app.system('tick', {}, noop);
const tock = app.system('tock', {}, noop);
const physics = app.systemSet('physics');
const Mode = app.state('Mode', ['on', 'off']);
const plugin = (name = 'plugin') => ({ name, build: noop });
const hook = [noop, options({ name: 'hook', timeout: 5 })];
const ordering = options({ before: tock, after: [physics], inSet: app.systemSet('other'), runIf: yes });
const busyApp = () => new App().addSystems(Stage.Update, tick, tock);

function fixedSteps() {
  const driven = new App();
  const given = [];
  app.driveFixedSteps(driven, (_, steps) => void given.push(steps));
  driven.update();
  return given[0];
}

export const modules = { app, appHot, testing };

export const subjects = [
  on('app', () => app, {
    App: () => [options({ gracePeriod: 1, shutdownTimeout: 1 })],
    Tasks: () => [new App()],
    ...alike('Time TypeRegistry minimalPlugins tasksPlugin'),
    ...alike('timer cooldown every', 1),
    ...alike('tickOnce tickRepeating', app.timer(1), 1),
    tickCooldown: () => [app.cooldown(1), 1, true],
    reenter: () => [new App().addPlugins(app.statePlugin(Mode)).resource(Mode)],
    runOnce: () => [options({ keepGoing: true })],
    activateSystem: () => [busyApp(), tick, options({ after: tock, ticks: 1 })],
    deactivateSystem: () => [busyApp(), tick],
    configureSystems: () => [busyApp(), tick, ordering],
    addSession: () => [new App(), { name: 'session', timeout: 1, startup: noop }],
    ...alike('and or not local', yes),
    comparePlaces: () => [new App().nextPlace(), new App().nextPlace()],
    driveFixedSteps: () => [new App(), noop],
    chain: () => [tick, physics],
    definePlugin: () => [{ name: 'plugin', requires: ['other'], unique: true, build: noop }],
    pluginGroup: () => ['group', plugin()],
    loggerPlugin: () => [options({ level: 'info', write: noop })],
    ...alike('inState onEnter onExit statePlugin', Mode, 'on'),
    state: () => ['Mode', ['on']],
    optional: () => [Score],
    ...alike('reader writer', Hit),
    runAnimationFrames: () => [options({ maxDelta: 1, keepGoing: true })],
    runLoop: () => [options({ rate: 1, keepGoing: true })],
    runUntil: () => [yes, options({ delta: 1, keepGoing: true })],
    stage: () => ['Stage'],
    subAppPlugin: () => [containers.key('Sub'), new App(), options({ extract: noop })],
    system: () => ['system', { score: Score }, noop, options({ ...ordering, once: true })],
    systemSet: () => ['set', ordering],
    toMermaid: () => [new App().describe()],
  }),
  on('appHot', () => appHot, { hotReload: () => [new App(), { on: noop }, options({ kinds: [] })] }),
  on('testing', () => testing, {
    testApp: () => [options({ resources: [[Score, 1]], plugins: [plugin()], systems: [tick], delta: 1 })],
  }),
  on('testApp', () => testing.testApp(), { frames: () => [1, 1], record: () => [Hit] }),
  on('app', () => busyApp().insertResource(Score, 1).onError(noop), {
    ...alike('addPlugins hasPlugin getPlugins', plugin()),
    outsidePlugins: () => [noop],
    addUndo: () => [{ detach: noop, reattach: noop, dispose: noop }],
    addStage: () => [app.stage('Late'), options({ after: Stage.Update })],
    addStartupStage: () => [app.stage('Early'), options({ before: Stage.Startup })],
    addSystems: () => [Stage.Last, tick],
    ...alike('hasSystem removeSystem', tick),
    on: () => [Hit, noop, subscribing],
    emit: () => [Hit, 1],
    hasListeners: () => [Hit],
    ...alike('update step exit', 1),
    runStage: () => [Stage.Update],
    ...alike('defer onError setRunner run', noop),
    track: () => [Promise.resolve()],
    ...alike('onStartup onAnalyze onExecute onShutdown', ...hook),
    addTracer: () => [{ enter: noop }],
    insertResource: () => [Score, 1],
    insertResources: () => [[Score, 1]],
    addResource: () => [containers.key('Other'), 1],
    initResource: () => [containers.key('Other'), noop],
    ...alike('initResources removeResource hasResource resource findResource registerType', Score),
  }),
  on('app', () => new App().addPlugins(plugin()), {
    removePlugin: () => ['plugin'],
    replacePlugin: () => [plugin()],
  }),
  on('group', () => app.pluginGroup('group', plugin()), {
    add: () => [plugin('other')],
    ...alike('addBefore addAfter', 'plugin', plugin('other')),
    replace: () => [plugin('other'), 'plugin'],
    disable: () => ['plugin'],
  }),
  on('tasks', () => new app.Tasks(busyApp().onError(noop)), {
    spawn: () => [noop, options({ name: 'task', signal, apply: noop, wake: tick })],
  }),
  on('steps', fixedSteps, { announce: () => [{ type: Hit, payload: 1 }], mute: () => [noop] }),
  on('registry', () => new app.TypeRegistry().register(Position), {
    ...alike('register has', Position),
    attach: () => [Position, Score, 1],
    data: () => [Position, Score],
    find: () => ['Position'],
  }),
];

export const accepted = [
  ...usersOwn(
    'app.emit,insertResource,addResource 1',
    'app.insertResources 0.1',
    'app.track 0',
    'registry.attach 2',
    'steps.announce 0.payload',
  ),
  ...questions('app.hasSystem,removeSystem,hasListeners 0', 'registry.has,data,find 0'),
  ...unread('app.hasPlugin,getPlugins 0.build', 'app.comparePlaces 0.within,1.within'),
  ...optional(
    'app.addSession 1.timeout',
    'app.addTracer 0.enter',
    'app.addUndo 0.dispose',
    'app.definePlugin 0.requires',
    'app.statePlugin 1',
    'app.update,step,exit,run 0',
    'testApp.frames 0,1',
  ),
  ...nullAsLeftOut(
    'app.activateSystem 2.after',
    'app.addSession,onStartup,onAnalyze,onExecute,onShutdown 1.timeout',
    'app.addStage 1.after',
    'app.addStartupStage 1.before',
    'app.addTracer 0.enter',
    'app.App 0.gracePeriod,0.shutdownTimeout',
    'app.configureSystems 2.before,2.after,2.inSet,2.runIf',
    'app.definePlugin 0.requires',
    'app.on 2.signal',
    'app.system 3.before,3.after,3.inSet,3.runIf',
    'app.systemSet 1.before,1.after,1.inSet,1.runIf',
    'tasks.spawn 1.signal,1.wake',
  ),
  ...otherForm(['string', 'function'], 'app.hasPlugin,getPlugins 0', 'app.definePlugin 0.requires'),
  ...otherForm(['function'], 'app.registerType,addUndo 0'),
  ...uncheckedFlags(
    'app.addSession,onStartup,onAnalyze,onExecute,onShutdown 1.name',
    'app.definePlugin 0.unique',
    'app.on 2.once',
    'app.system 3.once',
    'tasks.spawn 1.name',
  ),
];
