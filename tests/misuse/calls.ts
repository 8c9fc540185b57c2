import { EventEmitter, setMaxListeners } from 'node:events';
import * as app from '@orrery/app';
import * as testing from '@orrery/app/testing';
import * as bus from '@orrery/bus';
import * as compute from '@orrery/compute';
import * as containers from '@orrery/containers';
import * as diagnostics from '@orrery/diagnostics';
import * as checks from '@orrery/diagnostics/checks';
import * as rendering from '@orrery/diagnostics/render';
import * as ecs from '@orrery/ecs';
import * as events from '@orrery/events';
import * as snapshot from '@orrery/snapshot';
import { alike, on, options } from './subject.js';

const { App, Stage } = app;
const { World, ChildOf } = ecs;
const noop = () => {};
const yes = () => true;
const { signal } = new AbortController();
setMaxListeners(0, signal);
const Score = containers.key('Score', () => 1);
const Mesh = containers.ref('Mesh');
const Hit = events.event('Hit');
const Position = ecs.component('Position', { x: 'f32' });
const Poked = ecs.entityEvent<number>('Poked');
const movers = ecs.query({ pos: ecs.mut(Position) });
const tick = app.system('tick', {}, noop);
const tock = app.system('tock', {}, noop);
const physics = app.systemSet('physics');
const Mode = app.state('Mode', ['on', 'off']);
const plugin = (name = 'plugin') => ({ name, build: noop });
const nudge = ({ pos }) => {
  pos.x = pos.x.add(1);
};
const drift = compute.kernel('drift', movers, { dt: 'f32' }, nudge);
const total = compute.vectorKernel('total', { v: 'f32' }, {}, ({ v }) => compute.reduce.sum(v));
const Ping = bus.command('Ping');
const hook = [noop, options({ name: 'hook', timeout: 5 })];
const subscribing = options({ once: true, priority: 1, signal });
const ordering = options({ before: tock, after: [physics], inSet: app.systemSet('other'), runIf: yes });
const busyApp = () => new App().addSystems(Stage.Update, tick, tock);

/** A world's first entity has the id 1, and its second 2. */
function world() {
  const made = new World();
  made.spawnMany(2, Position);
  return made;
}

function filled(vec, ...type) {
  vec.push(...type, 1);
  vec.push(...type, 2);
  return vec;
}

/** The methods of a handler's context, each of which runs in a call of its own. */
function contextMethods() {
  const Use = bus.command('Use');
  const made = new bus.Bus()
    .useStore({ begin: async () => ({ commit: noop, rollback: noop }) })
    .handle(Ping, {}, noop)
    .handle(Use, {}, ({ name, args }, _, context) => context[name](...args));
  const methodOf = (name) => [name, (...args) => made.call(Use, { name, args })];
  return Object.fromEntries(['call', 'raise', 'onRollback', 'transact'].map(methodOf));
}

/** The modules whose every exported function must be called below. */
export const modules = {
  app,
  testing,
  bus,
  compute,
  containers,
  diagnostics,
  checks,
  rendering,
  ecs,
  events,
  snapshot,
};

const exported = (name, methods) => on(name, () => modules[name], methods);

/** A right call of everything public that takes an argument. */
export const subjects = [
  exported('diagnostics', {
    Diagnostic: () => ['Failed.', { code: 'MY_CODE', help: 'Try again.' }],
    isDiagnostic: () => [new Error()],
  }),
  exported('checks', {
    createChecks: () => [options({ code: 'MY_CODE', unknownOptionCode: 'MY_OPTION' })],
    Diagnostic: () => ['Failed.', { code: 'MY_CODE', help: 'Try again.' }],
    ...alike('describeValue isDiagnostic isPromiseLike', 1),
    onAbort: () => [new AbortController().signal, noop],
    onRejection: () => [1, noop],
  }),
  exported('rendering', {
    render: () => [new Error(), { format: 'plain', color: false, stack: false }],
    escapeControls: () => ['text'],
  }),

  exported('containers', {
    key: () => ['Key', noop, options({ clone: noop, is: yes })],
    ref: () => ['Ref', options({ clone: noop, is: yes, drop: noop })],
    struct: () => ['Point', { x: 'f32' }, options({ clone: noop, drop: noop })],
    fits: () => ['f32', 1],
    ...alike('isFieldType typeInfo', 'f32'),
    isKey: () => [Score],
    storedNameOf: () => [World],
    BorrowCell: () => [1, options({ checks: true })],
    ChunkVec: () => ['f32', options({ chunkCapacity: 4, allocator: containers.heapAllocator })],
    ...alike('SetList TypeMap', [[Score, 1]]),
    ...alike('AnyBox PackedVec UniVec'),
  }),
  on('AnyBox', () => containers.AnyBox, { of: () => ['u8', 1], fromBytes: () => ['u8', new Uint8Array(1)] }),
  on('box', () => containers.AnyBox.of('u8', 1), {
    set: () => ['u8', 1],
    ...alike('holds get tryGet take tryTake', 'u8'),
  }),
  on('cell', () => new containers.BorrowCell(1), alike('read write tryRead tryWrite', noop)),
  on('chunkVec', () => filled(new containers.ChunkVec('f32')), {
    as: () => ['f32'],
    ...alike('push get swapRemove truncate forget reserve', 1),
    ...alike('set replace swap resize', 1, 0),
    pushWith: () => [() => 1],
    resizeWith: () => [3, () => 1],
    chunk: () => [0],
    clone: () => [options({ chunkCapacity: 4, allocator: containers.heapAllocator })],
  }),
  on('packedVec', () => filled(new containers.PackedVec(), 'u8'), {
    reserve: () => [1, 1],
    ...alike('push get includes', 'u8', 1),
    ...alike('pop first last', 'u8'),
    set: () => ['u8', 0, 1],
    ...alike('peekType truncate', 1),
    ...alike('append equals', new containers.PackedVec()),
  }),
  on('Pointer', () => containers.Pointer, {
    readonly: () => ['u8', new ArrayBuffer(4), 1, options({ checks: true })],
    writable: () => ['u8', new ArrayBuffer(4), 1, options({ checks: true })],
    dangling: () => ['u8'],
  }),
  on('pointer', () => containers.Pointer.writable('u8', new ArrayBuffer(4), 1), {
    ...alike('write add sub', 1),
    cast: () => ['i8'],
    compare: (pointer) => [pointer],
    equals: (pointer) => [pointer],
  }),
  on('list', () => new containers.SetList([['a', 1]]), {
    ...alike('has get delete positionOf', 'a'),
    ...alike('set pushBack pushFront', 'a', 1),
    ...alike('insertAfter insertBefore', 'a', 'b', 1),
    at: (list) => [list.positionOf('a')],
    keys: (list) => [list.positionOf('a')],
    values: (list) => [list.positionOf('a')],
    entries: (list) => [list.positionOf('a')],
  }),
  on('typeMap', () => new containers.TypeMap([[Score, 1]]), {
    ...alike('get require has delete take', Score),
    ...alike('set replace getOrInsert', Score, 1),
    getOrCreate: () => [containers.key('Other'), () => 1],
    update: () => [Score, () => 1],
    extend: () => [[[Score, 1]]],
  }),
  on('UniVec', () => containers.UniVec, { from: () => ['u8', [1]] }),
  on('uniVec', () => filled(new containers.UniVec(), 'u8'), {
    ...alike('holds ensure pop view take values tryEnsure tryPop tryView tryTake', 'u8'),
    ...alike('push get setLast remove tryPush tryGet trySetLast tryRemove', 'u8', 1),
    ...alike('insert replace tryInsert tryReplace', 'u8', 1, 1),
    reserve: () => [1],
  }),

  exported('events', {
    event: () => ['Event', options({ data: noop })],
    Signal: () => [],
    Emitter: () => [Hit],
    OrderedDispatcher: () => [options({ maxWait: 1 })],
    EventQueue: () => [options({ capacity: 4 })],
    iterate: () => [new events.Signal(), options({ capacity: 4, overflow: 'error', signal })],
    fromEventEmitter: () => [
      new EventEmitter(),
      'hit',
      new events.Signal(),
      options({ once: true, onError: noop }),
    ],
    fromEventTarget: () => [
      new EventTarget(),
      'hit',
      new events.Signal(),
      options({ signal, onError: noop }),
    ],
    toEventEmitter: () => [new events.Signal(), new EventEmitter(), 'hit', subscribing],
    toEventTarget: () => [new events.Signal(), new EventTarget(), 'hit', subscribing],
  }),
  on('signal', () => new events.Signal(), {
    subscribe: () => [noop, subscribing],
    next: () => [options({ signal })],
  }),
  on('emitter', () => new events.Emitter(Hit), {
    on: () => [noop, subscribing],
    once: () => [noop, options({ priority: 1, signal })],
    ...alike('emit dispatch', 1),
  }),

  exported('app', {
    App: () => [options({ gracePeriod: 1, shutdownTimeout: 1 })],
    Tasks: () => [new App()],
    ...alike('Time TypeRegistry minimalPlugins runOnce tasksPlugin'),
    activateSystem: () => [busyApp(), tick, options({ after: tock, ticks: 1 })],
    deactivateSystem: () => [busyApp(), tick],
    configureSystems: () => [busyApp(), tick, ordering],
    addSession: () => [new App(), { name: 'session', timeout: 1, startup: noop }],
    ...alike('and or not local', yes),
    chain: () => [tick, physics],
    definePlugin: () => [{ name: 'plugin', requires: ['other'], unique: true, build: noop }],
    pluginGroup: () => ['group', plugin()],
    loggerPlugin: () => [options({ level: 'info', write: noop })],
    ...alike('inState onEnter onExit statePlugin', Mode, 'on'),
    state: () => ['Mode', ['on']],
    optional: () => [Score],
    ...alike('reader writer', Hit),
    runAnimationFrames: () => [options({ maxDelta: 1 })],
    runLoop: () => [options({ rate: 1 })],
    runUntil: () => [yes, options({ delta: 1 })],
    stage: () => ['Stage'],
    subAppPlugin: () => [containers.key('Sub'), new App(), options({ extract: noop })],
    system: () => ['system', { score: Score }, noop, options({ ...ordering, once: true })],
    systemSet: () => ['set', ordering],
    toMermaid: () => [new App().describe()],
  }),
  exported('testing', {
    testApp: () => [options({ resources: [[Score, 1]], plugins: [plugin()], systems: [tick], delta: 1 })],
  }),
  on('testApp', () => testing.testApp(), { frames: () => [1, 1], record: () => [Hit] }),
  on('app', () => busyApp().insertResource(Score, 1).onError(noop), {
    ...alike('addPlugins hasPlugin getPlugins', plugin()),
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
  on('group', () => app.pluginGroup('group', plugin()), {
    add: () => [plugin('other')],
    ...alike('addBefore addAfter', 'plugin', plugin('other')),
    replace: () => [plugin('other'), 'plugin'],
    disable: () => ['plugin'],
  }),
  on('tasks', () => new app.Tasks(busyApp().onError(noop)), {
    spawn: () => [noop, options({ name: 'task', signal, apply: noop, wake: tick })],
  }),
  on('registry', () => new app.TypeRegistry().register(Position), {
    ...alike('register has', Position),
    attach: () => [Position, Score, 1],
    data: () => [Position, Score],
    find: () => ['Position'],
  }),

  exported('ecs', {
    ...alike('World ecsPlugin', options({ checks: true })),
    entityEvent: () => ['Poked', options({ bubbles: ChildOf })],
    Commands: () => [world()],
    RemovalReader: () => [world(), Position],
    ...alike('bundle isComponent isRelation maybe mut removed', Position),
    component: () => [
      'Size',
      { x: 'f32' },
      options({ defaults: { x: 1 }, requires: [Position], storage: 'table' }),
    ],
    relation: () => [
      'Likes',
      options({ onTargetDespawn: 'remove', acyclic: true, many: true, fields: {}, defaults: {} }),
    ],
    query: () => [
      { pos: Position },
      options({
        with: [Position],
        without: [ChildOf],
        anyOf: [],
        added: [],
        changed: [],
        anyChanged: [],
        includeDisabled: true,
      }),
    ],
    ...alike('exportEntities exportWorld', world(), [Position]),
    importEntities: () => [
      world(),
      ecs.exportEntities(world()),
      options({ merge: true, onPlaced: noop, layout: ecs.exportWorld(world()).layout }),
    ],
    worldStats: () => [world()],
  }),
  on('component', () => ({ Position }), { Position: () => [{ x: 1 }] }),
  on('relation', () => ChildOf, { to: () => [1], where: () => [options({ with: [Position] })] }),
  on('world', world, {
    clone: () => [1, options({ along: [ChildOf] })],
    reorder: () => [1, ChildOf, []],
    on: () => [1, Poked, noop],
    emit: () => [1, Poked, 1],
    ...alike('onEnter onExit', movers, noop),
    spawn: () => [Position],
    ...alike('spawnMany reserve add remove has get', 1, Position),
    ...alike('despawn isAlive componentsOf', 1),
    set: () => [1, Position, { x: 1 }],
    query: () => [movers],
    ...alike('onAdd onSet onRemove', Position, noop),
    ...alike('related ancestors descendants targets', 1, ChildOf),
    useAllocator: () => [Object.create(containers.heapAllocator)],
  }),
  on('live', () => world().query(movers), {
    ...alike('has get at', 1),
    related: () => [1, ChildOf],
    ...alike('addAll removeAll', Position),
  }),
  on('Commands', () => ecs.Commands, { of: () => [new App(), world()] }),
  on('commands', () => new ecs.Commands(world()), {
    spawn: () => [Position],
    ...alike('spawnMany add remove', 1, Position),
    despawn: () => [1],
    clone: () => [1, options({ along: [ChildOf] })],
    reorder: () => [1, ChildOf, []],
    emit: () => [1, Poked, 1],
    set: () => [1, Position, { x: 1 }],
    queue: () => [noop],
  }),

  exported('compute', {
    Compute: () => [world(), options({ threads: 1, backend: 'js', timeout: 1000 })],
    computePlugin: () => [options({ threads: 1 })],
    kernel: () => ['kernel', movers, { dt: 'f32' }, nudge],
    rowKernel: () => ['kernel', movers, { dt: 'f32' }, noop, options({ uses: () => [] })],
    helper: () => [() => 1, options({ uses: () => [] })],
    array: () => ['f32'],
    lookup: () => [ecs.query({ pos: Position })],
    nearby: () => [ecs.query({}), ecs.component('Place', { x: 'f32', y: 'f32' })],
    vectorKernel: () => ['kernel', { v: 'f32' }, { dt: 'f32' }, ({ v }) => compute.reduce.sum(v)],
    workerSystem: () => [
      'system',
      movers,
      { dt: 'f32' },
      noop,
      options({ module: import.meta.url, exportName: 'run' }),
    ],
    parallel: () => ['stage', { drift }],
    constant: () => ['f32', 1],
    collect: () => [compute.constant('bool', true)],
    vec3: () => [compute.constant('f32', 1), 2, 3],
  }),
  on('engine', () => new compute.Compute(world(), { threads: 1, backend: 'js' }), {
    run: () => [drift, { dt: 1 }],
    runOver: ({ allocator }) => [total, { v: new containers.ChunkVec('f32', { allocator }) }, {}],
    prepare: () => [drift],
  }),

  exported('snapshot', {
    ...alike('save saveJson', world(), [Position], options({ codecs: [] })),
    load: () => [
      world(),
      snapshot.save(world(), [Position]),
      [Position],
      options({
        codecs: [],
        merge: true,
        migrations: [],
        allowDrop: true,
        dropEvents: true,
        maxBytes: 1000,
        maxSlot: 1000,
      }),
    ],
    codec: () => [Mesh, { encode: noop, decode: noop }],
    migration: () => [ecs.component('Place', { x: 'f32' }), Position, noop],
  }),

  exported('bus', {
    Bus: () => [options({ onError: noop, trace: 'off', timeout: 1, maxDepth: 1 })],
    busPlugin: () => [options({ timeout: 1 })],
    command: () => ['Command', options({ timeout: 1, schema: { '~standard': { validate: noop } } })],
    formatTrace: () => [{ name: 'call', outcome: 'ok', calls: [], omitted: 0 }],
    ...alike('isPermanentFailure permanentFailure traceOf', new Error()),
  }),
  on('aBus', () => new bus.Bus({ onError: noop }).handle(Ping, {}, noop).provide(Score, () => 1), {
    handle: () => [bus.command('Other'), { score: Score }, noop],
    on: () => [Hit, { score: Score }, noop, options({ name: 'subscriber', timeout: 1 })],
    onDurable: () => [Hit, 'subscriber', { score: Score }, noop, options({ timeout: 1 })],
    externalize: () => [Hit, options({ aggregate: () => 'one', internal: true })],
    addStop: () => [{ name: 'stop', register: noop }],
    removeStop(made) {
      const stop = { name: 'stop', register: noop };
      made.addStop(stop);
      return [stop];
    },
    provide: () => [
      containers.key('Other'),
      { score: Score },
      noop,
      options({ lifetime: 'call', dispose: noop }),
    ],
    override: () => [Score, 1],
    use: () => [noop],
    call: () => [Ping, 1, options({ signal, timeout: 1000, correlationId: 'a', causationId: 'b' })],
    trace: () => [Ping, 1, options({ signal, values: true })],
    raise: () => [Hit, 1, options({ correlationId: 'a' })],
    useStore: () => [{ begin: noop }],
    useTransport: () => [{ send: noop }],
    addService: () => [{ start: noop }],
    report: () => [new Error(), { event: 'Hit' }],
    deliver: () => [
      { id: 'm', event: 'Hit', aggregate: 'a', payload: '1', headers: {} },
      options({ signal, timeout: 1000, subscriber: 'subscriber' }),
    ],
  }),
  on('context', contextMethods, {
    call: () => [Ping, 1, options({ signal, timeout: 1000 })],
    raise: () => [Hit, 1],
    ...alike('onRollback transact', noop),
  }),
];
