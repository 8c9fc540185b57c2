import { Bus } from '@orrery/bus';

/** A promise that a test settles by hand. */
export function latch() {
  let open = (_value?: unknown) => {};
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return Object.assign(opened, { open });
}

/** Lets everything run that waits for no timer. */
export const settle = () => new Promise((resolve) => setImmediate(resolve));

/** Never settles. */
export const forever = () => new Promise(() => {});

/** The error that a promise rejects with, or that a function throws. */
export async function failure(work) {
  try {
    await (typeof work === 'function' ? work() : work);
  } catch (error) {
    return error;
  }
  throw new Error('Expected a failure.');
}

/** The code of that error, without its prefix. */
export const codeOf = async (work) => (await failure(work)).code?.replace('ORRERY_BUS_', '');

/** A bus, and the errors that it reports. */
export function createBus(options = {}) {
  const errors = [];
  return { bus: new Bus({ onError: (error) => errors.push(error), ...options }), errors };
}

/** A store that keeps the outbox in an array and has an inbox that lets everything through. */
export function listStore() {
  const outbox = [];
  const nothing = async () => {};
  const transaction = {
    savepoint() {},
    releaseSavepoint: nothing,
    rollbackSavepoint: nothing,
    rollback: nothing,
    commit: async (messages) => void outbox.push(...messages),
    receive: async () => true,
  };
  return { outbox, begin: async () => transaction };
}
