import { system } from '@orrery/app';

/** Makes systems that write their names to one log. `take` empties it. */
export function recorder() {
  const log = [];
  return {
    log,
    note: (name, options?) => system(name, {}, () => void log.push(name), options),
    take: () => log.splice(0).join(' '),
  };
}

export function thrown(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Expected a throw');
}

/** The code of what the action throws, without the package's prefix. */
export const codeOf = (action) => thrown(action).code?.replace('ORRERY_APP_', '');

export const fail = (error) => () => {
  throw error;
};

export const never = () => new Promise(() => {});

export const turn = () => new Promise((resolve) => setImmediate(resolve));

export const aborted = (signal) =>
  new Promise((resolve) => (signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve())));
