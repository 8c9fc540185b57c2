import { App } from '@orrery/app';
import { Bus, command } from '@orrery/bus';
import { isDiagnostic } from '@orrery/diagnostics';
import { ecsPlugin } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { modules, optionObjects, subjects } from './calls.js';

const WRONG = [undefined, null, 7.5, 'text', true, {}, [], () => {}];

const calls = subjects.flatMap(({ name, make, methods }) =>
  Object.entries(methods).map(([method, argsFor]) => ({ title: `${name}.${method}`, make, method, argsFor })),
);

/** Makes a call with edited arguments. A plugin that it returns is built, since that reads its options. */
async function outcomeOf({ make, method, argsFor }, edit) {
  const target = make();
  const args = edit(argsFor(target));
  const isClass = /^class\b/.test(Function.prototype.toString.call(target[method]));
  try {
    const result = isClass ? new target[method](...args) : target[method](...args);
    if (result?.factory && result.factory !== ecsPlugin) result.build(new App().addPlugins(ecsPlugin()));
    await Promise.race([result, new Promise(setImmediate)]);
    return 'accepted';
  } catch (error) {
    return isDiagnostic(error) ? 'refused' : error;
  }
}

/** The names in an argument that the caller wrote as a literal. */
function namesIn(argument) {
  const literal = [Object, Array].includes(argument?.constructor) && !Object.isFrozen(argument);
  return literal && !argument.kind ? Object.keys(argument) : [];
}

function withValue(argument, name, value) {
  return Object.assign(Array.isArray(argument) ? [] : {}, argument, { [name]: value });
}

describe.each(calls)('$title', (call) => {
  const right = call.argsFor(call.make());

  it('meets a wrong argument with a coded error, if with any', async () => {
    expect(await outcomeOf(call, (args) => args)).toBe('accepted');
    for (const [at, argument] of right.entries()) {
      for (const name of [undefined, ...namesIn(argument)]) {
        for (const wrong of WRONG) {
          const edit = (args) => args.with(at, name ? withValue(args[at], name, wrong) : wrong);
          expect(['accepted', 'refused'], `${at}.${name}`).toContain(await outcomeOf(call, edit));
        }
      }
    }
  });

  const at = right.findIndex((argument) => optionObjects.has(argument));
  if (at < 0) return;

  it('refuses a misspelt option, and a number in place of the options', async () => {
    expect(await outcomeOf(call, (args) => args.with(at, { ...args[at], misspelt: 1 }))).toBe('refused');
    expect(await outcomeOf(call, (args) => args.with(at, 60))).toBe('refused');
  });
});

it.each(Object.keys(modules))('tries every function that %s exports', (name) => {
  const { methods } = subjects.find((subject) => subject.name === name);
  const functions = Object.keys(modules[name]).filter((each) => typeof modules[name][each] === 'function');
  // These are a component, and classes that users do not construct.
  const untried = functions.filter(
    (each) => !(each in methods) && !['ChildOf', 'Context', 'Pointer'].includes(each),
  );
  expect(untried).toEqual([]);
});

it('refuses an idempotency key on a nested call, where it would guard nothing', async () => {
  const [Outer, Inner] = [command('Outer'), command('Inner')];
  const bus = new Bus()
    .handle(Inner, {}, () => {})
    .handle(Outer, {}, (_, __, context) => context.call(Inner, undefined, { idempotencyKey: 'once' }));
  await expect(bus.call(Outer)).rejects.toThrow('There is no option "idempotencyKey" of a nested call.');
});
