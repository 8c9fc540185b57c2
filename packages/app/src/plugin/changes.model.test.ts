import { App, chain, reader, Stage, stage, system, systemSet, TypeRegistry } from '@orrery/app';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import fc from 'fast-check';
import { expect, it } from 'vitest';

const NAMES = ['a', 'b', 'c', 'd'];
const Events = [event('E0'), event('E1')];
const Made = [key('M0', () => 'made'), key('M1', () => 'made')];
const Inserted = [key('I0'), key('I1')];
const Sets = [systemSet('S0'), systemSet('S1')];
const Stages = [Stage.Update, Stage.Last];

/** Each registers one thing. `id` names it in every version of its plugin, and `say` logs that with the version. */
const STEPS = {
  system: (app, i, id, say) => app.addSystems(Stages[i], system(id, {}, say)),
  inSet: (app, i, id, say) => app.addSystems(Stage.Update, system(id, {}, say, { inSet: Sets[i] })),
  chain: (app, i, id, say) =>
    app.addSystems(Stages[i], chain(system(`${id}.1`, {}, say), system(`${id}.2`, {}, say))),
  reader: (app, i, id, say) => app.addSystems(Stage.Update, system(id, { events: reader(Events[i]) }, say)),
  gate: (app, i) => app.configureSystems(Sets[i], { runIf: () => false }),
  order: (app) => app.configureSystems(Sets[0], { after: Sets[1] }),
  stage(app, i, id, say) {
    const own = stage(id);
    app.addStage(own, i ? { after: Stage.Update } : undefined).addSystems(own, system(id, {}, say));
  },
  subscriber: (app, i, _, say) => app.on(Events[i], say),
  made: (app, i) => app.initResource(Made[i]),
  inserted: (app, i, _, say) => app.insertResource(Inserted[i], say.label),
  type: (app, i, _, say) => app.resource(TypeRegistry).attach(Events[i], Inserted[0], say.label),
  tracer: (app, _, __, say) => app.addTracer({ event: say }),
  handler: (app, _, __, say) => app.onError(say),
  execute: (app, _, __, say) => app.onExecute(say),
  shutdown: (app, _, __, say) => app.onShutdown(say),
  inner: (app, i, id, say) =>
    app.addPlugins({ name: id, build: () => STEPS[i ? 'system' : 'subscriber'](app, 0, id, say) }),
  kept(app, _, id, __, { log, kept }) {
    kept[id] ??= {
      name: `kept ${id}`,
      build: () =>
        app
          .addSystems(
            Stage.Update,
            system(id, {}, () => void log.push(id)),
          )
          .on(Events[0], () => void log.push(id)),
    };
    app.addPlugins(kept[id]);
  },
};

function pluginOf({ name, steps, version, throws }, context) {
  return {
    name,
    build(app) {
      for (const [n, [kind, i]] of steps.entries()) {
        const id = `${name}.${kind}${steps.slice(0, n).filter(([other]) => other === kind).length}`;
        const label = `${id}@${version}`;
        STEPS[kind](
          app,
          i,
          id,
          Object.assign(() => void context.log.push(label), { label }),
          context,
        );
      }
      if (throws) throw new Error('typo');
    },
  };
}

/** All that can be seen of an app, from now to its end. */
async function observe(app, { log }) {
  const registry = app.resource(TypeRegistry);
  log.length = 0;
  const seen = {
    description: app.describe(),
    resources: [...Made, ...Inserted].map((each) => app.findResource(each)),
    types: registry.types().map((type) => [type.name, registry.data(type, Inserted[0])]),
    heard: Events.map((each) => app.hasListeners(each)),
  };
  for (const each of Events) await app.emit(each);
  app.report(new Error());
  await app.run();
  return { ...seen, log };
}

const change = fc.record({
  name: fc.constantFrom(...NAMES),
  removes: fc.nat(3).map((n) => n === 0),
  throws: fc.nat(4).map((n) => n === 0),
  inFrame: fc.boolean(),
  steps: fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.nat(1)), { maxLength: 8 }),
});

it('ends as an app that was built directly, after any adds, removals and replacements', async () => {
  const property = fc.asyncProperty(fc.array(change, { maxLength: 25, size: 'max' }), async (changes) => {
    const context = { log: [], kept: {} };
    const app = new App().onError(() => {});
    const present = new Map();
    for (const [version, { removes, inFrame, ...rest }] of changes.entries()) {
      const isThere = present.has(rest.name);
      const spec = { ...rest, version, throws: rest.throws && isThere };
      let done;
      const apply = () => {
        if (!isThere) app.addPlugins(pluginOf(spec, context));
        else done = removes ? app.removePlugin(spec.name) : app.replacePlugin(pluginOf(spec, context));
      };
      if (inFrame) app.addSystems(Stage.First, system('apply', {}, apply, { once: true })).update();
      else apply();
      if (isThere && removes) present.delete(spec.name);
      else if (!spec.throws) present.set(spec.name, spec);
      if (spec.throws && !removes) await expect(done).rejects.toThrow('typo');
      else await done;
    }
    expect(app.errors()).toEqual([]);
    const fresh = { log: [], kept: {} };
    const direct = new App().onError(() => {});
    for (const spec of present.values()) direct.addPlugins(pluginOf(spec, fresh));
    expect(await observe(app, context)).toEqual(await observe(direct, fresh));
  });
  await fc.assert(property, { seed: 15, numRuns: 150 });
});
