import {
  App,
  activateSystem,
  and,
  chain,
  configureSystems,
  deactivateSystem,
  not,
  or,
  Stage,
  stage,
  system,
  systemSet,
} from '@orrery/app';
import { describe, expect, it } from 'vitest';
import { codeOf, fail, recorder, thrown, turn } from '../../test/helpers.js';

const frame = (app, take) => {
  app.update(1 / 60);
  return take();
};

describe('stages', () => {
  it('runs the startup stages once and the others in every frame', () => {
    const { note, take } = recorder();
    const app = new App();
    for (const each of Object.values(Stage).reverse()) app.addSystems(each, note(each.name));
    expect(frame(app, take)).toBe(
      'PreStartup Startup PostStartup First PreUpdate FixedUpdate Update PostUpdate Last',
    );
    expect(frame(app, take)).toBe('First PreUpdate FixedUpdate Update PostUpdate Last');
  });

  it('places custom stages last, before or after another', () => {
    const { note, take } = recorder();
    const [a, b, c, d, e] = Array.from('abcde', stage);
    const app = new App()
      .addStage(a)
      .addStage(b, { before: Stage.Update })
      .addStage(c, { after: Stage.Update });
    app.addStartupStage(d, { before: Stage.Startup }).addStage(e, 'manual');
    for (const each of [a, b, c, d, e, Stage.Update, Stage.Startup]) app.addSystems(each, note(each.name));
    expect(frame(app, take)).toBe('d Startup b Update c a');
    app.runStage(e);
    expect(take()).toBe('e');
  });

  it('starts empty, and takes the default stages later', () => {
    const { note, take } = recorder();
    const app = App.empty();
    expect(app.describe().stages).toEqual([]);
    expect(codeOf(() => app.addSystems(Stage.Update, note('a')))).toBe('NOT_ADDED');
    expect(frame(app.addDefaultStages().addSystems(Stage.Update, note('a')), take)).toBe('a');
  });

  it('refuses misuse', () => {
    const { note } = recorder();
    const twice = note('twice');
    const app = new App();
    expect(codeOf(() => app.addStage(Stage.Update))).toBe('DUPLICATE');
    expect(codeOf(() => app.addSystems(Stage.Update, twice, twice))).toBe('DUPLICATE');
    for (const misuse of [
      () => app.addStage(stage('a'), { after: Stage.Startup }),
      () => app.addStage(stage('a'), { after: Stage.First, before: Stage.Last }),
      () => app.addSystems('Update', twice),
      () => app.addSystems(Stage.Update, () => {}),
      () => note('a', { after: 'twice' }),
      () => note('a', { inSet: twice }),
      () => note('a', { runIf: true }),
      () => app.defer(),
    ]) {
      expect(codeOf(misuse)).toBe('BAD_ARGUMENT');
    }
    app.update();
    expect(codeOf(() => app.addSystems(Stage.Startup, twice))).toBe('TOO_LATE');
    expect(codeOf(() => app.addStartupStage(stage('late')))).toBe('TOO_LATE');
  });

  it('runs a system that a startup system added to its own stage', () => {
    const { note, take } = recorder();
    const adder = system('adder', { app: App }, ({ app }) => app.addSystems(Stage.Startup, note('added')));
    const app = new App()
      .addSystems(Stage.Startup, note('a'), adder)
      .addSystems(Stage.PostStartup, note('post'));
    expect(frame(app, take)).toBe('a added post');
  });
});

describe('order', () => {
  it('orders nested sets, and carries order through an empty one', () => {
    const { note, take } = recorder();
    const [input, empty, physics] = ['input', 'empty', 'physics'].map((name) => systemSet(name));
    const collide = systemSet('collide', { inSet: physics });
    const app = new App().addSystems(
      Stage.Update,
      note('draw', { after: physics }),
      note('hit', { inSet: collide }),
      note('keys', { inSet: input }),
      chain(input, empty, physics),
    );
    expect(frame(app, take)).toBe('keys hit draw');
  });

  it('lets chains share a system, and keeps a chain whose middle has gone', () => {
    const { note, take } = recorder();
    const [a, b, c, d] = [note('a'), note('b', { once: true }), note('c'), note('d')];
    const app = new App().addSystems(Stage.Update, c, d, chain(a, b, c), chain(a, d));
    expect([frame(app, take), frame(app, take)]).toEqual(['a d b c', 'a c d']);
  });

  it('configures a system in one app only', () => {
    const { note, take } = recorder();
    const [a, b] = [note('a'), note('b')];
    const [one, other] = [new App(), new App()].map((app) => app.addSystems(Stage.Update, a, b));
    configureSystems(one, a, { after: b });
    expect([frame(one, take), frame(other, take)]).toEqual(['b a', 'a b']);
  });

  it('prints a cycle, and runs again once it is broken', () => {
    const { note, take } = recorder();
    const a = note('a');
    const b = note('b', { after: a });
    const c = note('c', { after: b, before: a });
    const app = new App().addSystems(Stage.Update, a, b, c, note('behind', { after: c }));
    expect(thrown(() => app.update())).toMatchObject({
      code: 'ORRERY_APP_ORDER_CYCLE',
      message: 'The order in stage "Update" has a cycle: a -> b -> c -> a.',
    });
    app.removeSystem(c);
    expect(frame(app, take)).toBe('a b behind');
  });

  it('refuses an order that the stages forbid, and accepts one that they keep', () => {
    const { note, take } = recorder();
    const early = note('early');
    const make = (options) =>
      new App().addSystems(Stage.First, early).addSystems(Stage.Last, note('late', options));
    expect(frame(make({ after: early }), take)).toBe('early late');
    expect(thrown(() => make({ before: early }).update()).message).toContain(
      'late -> early -> a later stage',
    );
  });

  it('orders 10,000 systems in one chain of rules', () => {
    const { note, log } = recorder();
    const app = new App();
    let previous;
    for (let i = 0; i < 10_000; i++) {
      previous = note(String(i), { before: previous });
      app.addSystems(Stage.Update, previous);
    }
    app.update();
    expect(log.filter((name, index) => +name === 9999 - index)).toHaveLength(10_000);
  });
});

describe('conditions', () => {
  it('combines them', () => {
    const { note, take } = recorder();
    const [yes, no] = [() => true, () => false];
    const cases = {
      a: and(yes, yes),
      b: and(yes, no),
      c: or(no, yes),
      d: or(no, no),
      e: not(no),
      f: [yes, no],
    };
    const systems = Object.entries(cases).map(([name, runIf]) => note(name, { runIf }));
    expect(frame(new App().addSystems(Stage.Update, ...systems), take)).toBe('a c e');
  });

  it('asks a set once in a pass, and before its members', () => {
    const { note, take, log } = recorder();
    let open = true;
    const inSet = systemSet('set', { runIf: () => log.push('set?') && open });
    const close = system('close', {}, () => (open = false), { inSet });
    const app = new App().addSystems(Stage.Update, close, note('a', { inSet, runIf: () => log.push('a?') }));
    expect([frame(app, take), frame(app, take)]).toEqual(['set? a? a', 'set?']);
  });

  it('keeps a once-system until its condition holds', () => {
    const { note, take } = recorder();
    let frames = 0;
    const once = note('once', { once: true, runIf: () => ++frames > 1 });
    const app = new App().addSystems(Stage.Update, once);
    expect([1, 2, 3].map(() => frame(app, take))).toEqual(['', 'once', '']);
    expect(app.hasSystem(once)).toBe(false);
  });
});

describe('activation', () => {
  it('keeps a system behind one that rules delay', () => {
    const { note, take } = recorder();
    const [last, extra] = [note('last'), note('extra', { active: false })];
    const delayed = note('delayed', { after: last });
    const app = new App().addSystems(Stage.Update, extra, delayed, last);
    activateSystem(app, extra, { after: delayed, ticks: 2 });
    expect([1, 2, 3].map(() => frame(app, take))).toEqual([
      'last delayed extra',
      'last delayed extra',
      'last delayed',
    ]);
  });

  it('refuses strangers and bad options, and changes nothing', () => {
    const { note, take } = recorder();
    const idle = note('idle', { active: false });
    const app = new App().addSystems(Stage.Update, idle);
    expect(codeOf(() => deactivateSystem(app, note('x')))).toBe('NOT_ADDED');
    expect(codeOf(() => activateSystem(app, idle, { after: note('x') }))).toBe('NOT_ADDED');
    for (const options of [{ ticks: 0 }, { ticks: 1.5 }, { at: 'middle' }, { after: idle }]) {
      expect(codeOf(() => activateSystem(app, idle, options))).toBe('BAD_ARGUMENT');
    }
    expect(frame(app, take)).toBe('');
  });
});

describe('failures and deferred jobs', () => {
  it('names a system that throws, ends that frame tidily and goes on with the next', async () => {
    const { note, take, log } = recorder();
    const cause = new Error('boom');
    const app = new App().addSystems(
      Stage.Update,
      system('defers', {}, () => app.defer(() => log.push('job'))),
      system('bad', {}, fail(cause), { once: true }),
      note('rest'),
    );
    const error = thrown(() => app.update());
    expect(error).toMatchObject({
      code: 'ORRERY_APP_SYSTEM_FAILED',
      message: 'System "bad" failed in stage "Update": boom',
    });
    expect(error.cause).toBe(cause);
    expect([take(), frame(app, take)]).toEqual(['job', 'rest job']);
    expect(await app.stop()).toBe(0);
    expect(codeOf(() => app.update())).toBe('TOO_LATE');
  });

  it('resumes a failed startup without running a system twice', () => {
    const { note, take } = recorder();
    const app = new App().addSystems(Stage.Startup, note('a'), system('bad', {}, fail(undefined)), note('b'));
    app.addSystems(Stage.Update, note('frame'));
    expect(codeOf(() => app.update())).toBe('SYSTEM_FAILED');
    expect([take(), frame(app, take)]).toEqual(['a', 'b frame']);
  });

  it('refuses a promise, points to tasks and keeps its rejection', async () => {
    const cause = new Error('later');
    const app = new App()
      .onError(() => {})
      .addSystems(
        Stage.Update,
        system('load', {}, () => Promise.reject(cause)),
      );
    expect(thrown(() => app.update())).toMatchObject({
      code: 'ORRERY_APP_ASYNC_SYSTEM',
      help: expect.stringContaining('task'),
    });
    await turn();
    expect(app.errors()).toEqual([cause]);
  });

  it('refuses a frame or a stage from inside a system', () => {
    for (const action of [(app) => app.update(), (app) => app.runStage(Stage.Last)]) {
      const app = new App().addSystems(
        Stage.Update,
        system('s', {}, () => action(app)),
      );
      expect(thrown(() => app.update()).cause.code).toBe('ORRERY_APP_REENTRANT');
    }
  });

  it('runs jobs in order at the end of each stage and step, and reports a throw', () => {
    const { note, take, log } = recorder();
    const error = new Error('job');
    const app = new App().onError(() => log.push('reported'));
    const defers = system('defers', {}, () => {
      app.defer(() => app.defer(() => log.push('nested')));
      app.defer(fail(error));
    });
    app.addSystems(Stage.FixedUpdate, defers, note('step')).addSystems(Stage.Update, note('update'));
    app.defer(() => log.push('outside'));
    app.update(2 / 60);
    expect(take()).toBe('outside step reported nested step reported nested update');
    expect(app.takeErrors()).toEqual([error, error]);
    expect(app.errors()).toEqual([]);
  });
});

describe('a rule that the order of the stages contradicts', () => {
  const { note } = recorder();
  const early = note('early');
  const late = note('late', { before: early });

  it.each(['PostStartup', 'Update'])('is an error between Startup and %s', (name) => {
    const app = new App().addSystems(Stage.Startup, early).addSystems(Stage[name], late);
    expect(codeOf(() => app.update(0))).toBe('ORDER_CYCLE');
  });

  it('is an error when the other system comes after the first frame', () => {
    const app = new App().addSystems(Stage.Update, late);
    app.update(0);
    expect(codeOf(() => app.addSystems(Stage.First, early).update(0))).toBe('ORDER_CYCLE');
  });
});

it('refuses an async condition, whose promise would always hold', () => {
  const later = async () => false;
  const uses = [() => system('s', {}, () => {}, { runIf: later }), () => not(later), () => or(later)];
  expect(uses.map(codeOf)).toEqual(['BAD_ARGUMENT', 'BAD_ARGUMENT', 'BAD_ARGUMENT']);
});

it('configures, activates and deactivates through methods that chain', () => {
  const { note, take } = recorder();
  const [a, b, c] = [note('a'), note('b', { active: false }), note('c')];
  const app = new App()
    .addSystems(Stage.Update, a, b, c)
    .configureSystems(a, { after: b })
    .deactivateSystem(c);
  for (const each of [a, b]) app.activateSystem(each, { ticks: 1, ifInactive: true });
  expect([frame(app, take), frame(app, take)]).toEqual(['b a', 'a']);
});
