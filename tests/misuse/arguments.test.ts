// Puts a value of each wrong kind in each place of each public call. It must be refused with a coded error, unless
// its package's file in packages/ says why it is not.
import { App } from '@orrery/app';
import { Bus, busPlugin, command } from '@orrery/bus';
import { isDiagnostic } from '@orrery/diagnostics';
import { ecsPlugin } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { entryPoints, publishedPackages } from '../../scripts/workspace/layout.js';
import { optionObjects } from './subject.js';

const KINDS = {
  undefined: undefined,
  null: null,
  number: 7.5,
  string: 'text',
  boolean: true,
  object: {},
  array: [7.5],
  function: () => {},
  promise: Promise.resolve(),
};

/**
 * Each file has `modules`, whose every exported function must be called, `subjects`, with a right call of everything
 * public that takes an argument, `accepted`, and perhaps `exempt`: exports that users do not call or construct.
 */
const packages = Object.values(import.meta.glob('./packages/*.ts', { eager: true }));
const modules = Object.assign({}, ...packages.map((each) => each.modules));
const subjects = packages.flatMap((each) => each.subjects);
const accepted = packages.flatMap((each) => each.accepted);
const exempt = packages.flatMap((each) => each.exempt ?? []);
const calls = subjects.flatMap(({ name, methods, ...subject }) =>
  Object.entries(methods).map(([method, argsFor]) => ({
    title: `${name}.${method}`,
    method,
    argsFor,
    ...subject,
  })),
);

/** An instance of a class is of none of the kinds, so each is tried in its place. */
function kindOf(value) {
  if (Array.isArray(value)) return 'array';
  return typeof value === 'object' && value.constructor !== Object ? 'instance' : typeof value;
}

/** Builds a plugin, since that reads its options. */
async function build(plugin) {
  const others = [ecsPlugin, busPlugin].filter((factory) => factory !== plugin.factory);
  const app = new App().addPlugins(others.map((factory) => factory()));
  plugin.build(app);
  await app.stop();
}

/** Makes a call with edited arguments. Gives 'accepted', 'refused', or the error if that has no code of Orrery's. */
async function outcomeOf({ make, method, argsFor, doesIo }, edit) {
  const target = make();
  const args = edit(argsFor(target));
  const isClass = /^class\b/.test(Function.prototype.toString.call(target[method]));
  try {
    const result = isClass ? new target[method](...args) : target[method](...args);
    if (result?.factory) await build(result);
    await (doesIo ? result : Promise.race([result, new Promise(setImmediate)]));
    return 'accepted';
  } catch (error) {
    return isDiagnostic(error) && error.code.startsWith('ORRERY_') && error.help ? 'refused' : error;
  }
}

/** Each argument, and each member of one that the caller wrote as a literal, with a way to put a value there. */
function placesIn(args) {
  return args.flatMap((argument, at) => {
    const isLiteral =
      [Object, Array].includes(argument?.constructor) && !Object.isFrozen(argument) && !argument.kind;
    const isOption = optionObjects.has(argument);
    const members = (isLiteral ? Object.keys(argument) : []).map((name) => ({
      name: `${at}.${name}`,
      right: argument[name],
      isOption,
      put: (all, value) =>
        all.with(at, Object.assign(Array.isArray(argument) ? [] : {}, all[at], { [name]: value })),
    }));
    return [
      { name: `${at}`, right: argument, isOption, put: (all, value) => all.with(at, value) },
      ...members,
    ];
  });
}

describe.each(calls)('$title', (call) => {
  const right = call.argsFor(call.make());

  it('accepts right arguments, and refuses each wrong kind that is not listed as accepted', async () => {
    expect(await outcomeOf(call, (args) => args)).toBe('accepted');
    const surprises = [];
    for (const place of placesIn(right)) {
      const listed = accepted
        .filter(({ title, places }) => title === call.title && places.includes(place.name))
        .flatMap(({ kinds }) => kinds);
      for (const [kind, value] of Object.entries(KINDS)) {
        const isSameKind = kind === kindOf(place.right);
        if (isSameKind && call.doesIo) continue;
        // Only the places themselves are tried, not the elements of a list in one.
        const given = isSameKind && kind === 'array' ? [] : value;
        const outcome = await outcomeOf(call, (args) => place.put(args, given));
        // A value of the right kind may still be out of range, and an option may be required.
        const mayBeRight = isSameKind || (kind === 'undefined' && place.isOption);
        const expected = listed.includes(kind) || listed.includes('any') ? 'accepted' : 'refused';
        if (mayBeRight ? typeof outcome !== 'string' : outcome !== expected) {
          surprises.push(`${call.title} ${place.name}: ${kind} is ${outcome}`);
        }
      }
    }
    expect(surprises).toEqual([]);
  });

  const at = right.findIndex((argument) => optionObjects.has(argument));
  if (at < 0) return;

  it('refuses a misspelt option', async () => {
    expect(await outcomeOf(call, (args) => args.with(at, { ...args[at], misspelt: 1 }))).toBe('refused');
  });
});

it('lists only calls that are tried as accepting something', () => {
  expect(accepted.filter(({ title }) => !calls.some((call) => call.title === title))).toEqual([]);
});

it('tries every entry of every package', async () => {
  const untried = [];
  for (const { specifier } of publishedPackages().flatMap(entryPoints)) {
    const [name, value] = Object.entries(await import(specifier))[0];
    if (!Object.values(modules).some((tried) => tried[name] === value)) untried.push(specifier);
  }
  // Its one function takes over the process, so its own tests run it in another.
  expect(untried).toEqual(['@orrery/app/node']);
});

it.each(Object.keys(modules))('tries every function that %s exports', (name) => {
  const { methods } = subjects.find((subject) => subject.name === name);
  const functions = Object.keys(modules[name]).filter((each) => typeof modules[name][each] === 'function');
  expect(functions.filter((each) => !(each in methods) && !exempt.includes(each))).toEqual([]);
});

it('refuses an idempotency key on a nested call, where it would guard nothing', async () => {
  const [Outer, Inner] = [command('Outer'), command('Inner')];
  const bus = new Bus()
    .handle(Inner, {}, () => {})
    .handle(Outer, {}, (_, __, context) => context.call(Inner, undefined, { idempotencyKey: 'once' }));
  await expect(bus.call(Outer)).rejects.toThrow('There is no option "idempotencyKey" of a nested call.');
});
