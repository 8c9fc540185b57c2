import { notANumber } from '../errors/definition.js';

/** An object on which a misspelt name is an error, and so is arithmetic. Either would else give NaN. */
export function strictObject(where: string, label: string, refuse: (key: string) => never): object {
  const base = {
    [Symbol.toPrimitive](): never {
      throw notANumber(where, label);
    },
  };
  const missing = new Proxy(base, {
    get: (_, key) => (typeof key === 'symbol' || key in base ? Reflect.get(base, key) : refuse(key)),
    set: (_, key) => refuse(String(key)),
  });
  return Object.create(missing);
}
