// The values of another kind that a call accepts, and why. Whatever is not listed here must be refused.
//
// A line names calls of calls.ts or node-calls.ts, and then places in their arguments: `1` is the second argument, and
// `1.name` a member of it. A comma lists several.

/** Accepts the kinds, or `any`, in the places of each line. */
function accepts(kinds, lines) {
  return lines.flatMap((line) => {
    const [calls, places] = line.split(' ');
    const [subject, methods] = calls.split('.');
    return methods
      .split(',')
      .map((method) => ({ title: `${subject}.${method}`, places: places.split(','), kinds }));
  });
}

const ACCEPTED = [
  // The value is the user's own: a payload, an element, a key of a list, or whatever was thrown.
  ...accepts(
    ['any'],
    [
      'aBus.call,trace,raise,override 1',
      'aBus.report 0',
      'app.emit,insertResource,addResource 1',
      'app.insertResources 0.1',
      'app.track 0',
      'bus.permanentFailure 0',
      'world.emit 2',
      'commands.emit 2',
      'containers.BorrowCell 0',
      'context.call,raise 1',
      'emitter.emit,dispatch 0',
      'list.has,get,delete,positionOf 0',
      'list.set,pushBack,pushFront 0,1',
      'list.insertAfter,insertBefore 1,2',
      'registry.attach 2',
      'typeMap.set,replace,getOrInsert 1',
    ],
  ),

  // The call asks a question about a value, or is a `try`, and the answer is no.
  ...accepts(
    ['any'],
    [
      'app.hasSystem,removeSystem,hasListeners 0',
      'box.holds,tryGet,tryTake 0',
      'bus.isPermanentFailure,traceOf 0',
      'checks.describeValue,isDiagnostic,isPromiseLike,onRejection 0',
      'containers.fits 0,1',
      'containers.isFieldType,isKey 0',
      'diagnostics.isDiagnostic 0',
      'ecs.isComponent,isRelation 0',
      'list.at 0,0.slot',
      'live.has,get,at,related 0',
      'packedVec.includes 1',
      'packedVec.peekType 0',
      'pointer.equals 0',
      'registry.has,data,find 0',
      'uniVec.holds,tryEnsure,tryPop,tryView,tryTake 0',
      'uniVec.tryPush,tryGet,trySetLast,tryRemove 0,1',
      'uniVec.tryInsert,tryReplace 0,1,2',
      'world.remove,has,get,despawn,isAlive,componentsOf,related,ancestors,descendants,targets,emit 0',
    ],
  ),

  // Whoever makes, prints or reports an error is already failing, and must not get another in its place.
  ...accepts(
    ['any'],
    [
      'aBus.report 1,1.event',
      'bus.formatTrace 0.outcome,0.omitted',
      'checks.Diagnostic 0,1,1.code,1.help',
      'diagnostics.Diagnostic 0,1,1.code,1.help',
      'rendering.render 0,1,1.format,1.color,1.stack',
      'rendering.escapeControls 0',
    ],
  ),

  // The call does not read it: no subscriber hears the message, a plugin is found by name, or there is no uniform.
  ...accepts(
    ['any'],
    [
      'aBus.deliver 0.id,0.aggregate,0.payload,0.headers',
      'app.hasPlugin,getPlugins 0.build',
      'engine.runOver 2',
    ],
  ),

  // It may be left out.
  ...accepts(
    ['undefined'],
    [
      'aBus.addService 0.start',
      'app.addSession 1.timeout',
      'app.addTracer 0.enter',
      'app.definePlugin 0.requires',
      'app.statePlugin 1',
      'app.update,step,exit,run 0',
      'cell.read,write,tryRead,tryWrite 0',
      'chunkVec.forget 0',
      'commands.set 2.x',
      'component.Position 0,0.x',
      'compute.vec3 1',
      'containers.key 1',
      'containers.ref,SetList,TypeMap 0',
      'database.query 1',
      'ecs.exportEntities,exportWorld 1',
      'list.keys,values,entries 0',
      'packedVec.reserve 1',
      'Pointer.readonly,writable 2',
      'snapshot.save,saveJson 1',
      'testApp.frames 0,1',
      'transaction.query 1',
      'world.set 2.x',
    ],
  ),

  // `null` counts as leaving it out.
  ...accepts(
    ['null'],
    [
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
      'ecs.exportEntities,exportWorld 1',
      'ecs.query 1.with,1.without,1.anyOf,1.added,1.changed,1.anyChanged',
      'relation.where 0.with',
      'emitter.on,once 1.signal',
      'events.fromEventTarget,toEventEmitter,toEventTarget 3.signal',
      'events.iterate 1.signal',
      'nats.attachNats 1.connection',
      'nats.natsPlugin 0.connection',
      'otel.otelPlugin 0.frameInterval,0.flushTimeout,0.exporters',
      'signal.next 0.signal',
      'signal.subscribe 1.signal',
      'snapshot.load 3',
      'stream.deadLetters 0',
      'snapshot.save,saveJson 1,2',
      'tasks.spawn 1.signal,1.wake',
    ],
  ),

  // The call has another form that takes this kind.
  ...accepts(['string', 'function'], ['app.hasPlugin,getPlugins 0', 'app.definePlugin 0.requires']),
  ...accepts(['function'], ['app.registerType 0', 'events.toEventTarget 2']),
  ...accepts(['array'], ['snapshot.load 3.allowDrop']),
  ...accepts(['object'], ['snapshot.save,saveJson 1']),

  // A flag that is read for its truth, or a name that serves only messages. The compiler alone refuses these.
  ...accepts(
    ['any'],
    [
      'app.addSession,onStartup,onAnalyze,onExecute,onShutdown 1.name',
      'app.definePlugin 0.unique',
      'app.on 2.once',
      'app.system 3.once',
      'containers.BorrowCell 1.checks',
      'emitter.on 1.once',
      'events.fromEventEmitter,toEventEmitter,toEventTarget 3.once',
      'Pointer.readonly,writable 3.checks',
      'signal.subscribe 1.once',
      'tasks.spawn 1.name',
    ],
  ),

  // A flag that is read for its truth. A promise is refused, since it would always count as true.
  ...accepts(
    ['null', 'number', 'string', 'object', 'array', 'function'],
    ['aBus.trace 2.values', 'aBus.externalize 1.internal', 'otel.otelPlugin 0.logs,0.nest,0.global'],
  ),

  // Not checked at this call. The compiler alone refuses these.
  ...accepts(['promise'], ['containers.struct 1', 'ecs.query 0']),
];

/** The kinds that a call accepts in one place, beside the right one. */
export function acceptedKinds(title, place) {
  return ACCEPTED.filter((entry) => entry.title === title && entry.places.includes(place)).flatMap(
    ({ kinds }) => kinds,
  );
}

export function listedCalls() {
  return ACCEPTED.map(({ title }) => title);
}
