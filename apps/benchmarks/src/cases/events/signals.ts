import { EventEmitter as NodeEmitter } from 'node:events';
import { Signal } from '@orrery/events';
import { EventEmitter as Emitter3 } from 'eventemitter3';
import { SyncHook } from 'tapable';
import { EventEmitter as TseepEmitter } from 'tseep';
import type { Setup } from '../../harness/case.js';
import { audience, CROWD_EMITS, crowd, type Listener } from './listeners.js';

interface Library<S> {
  create(listeners: Listener[], name: string): S;
  /** The call site of the other signals. */
  emit(signal: S, value: number, name: string): void;
  /** A call site that serves one signal only. */
  burst(signal: S, size: number): () => void;
}

/** Whether the measured signal has a call site of its own, shares one, or is the only signal of its process. */
export type Company = 'own site' | 'shared site' | 'alone';

type Signals = (count: number, company: Company) => Setup;

function signalsOf<S>({ create, emit, burst }: Library<S>): Signals {
  return (count, company) => (size) => {
    const others = (company === 'alone' ? [] : crowd()).map((listeners, i) => ({
      name: `other${i}`,
      signal: create(listeners, `other${i}`),
    }));
    for (let value = 0; value < CROWD_EMITS; value++) {
      for (const { signal, name } of others) emit(signal, value, name);
    }
    const { state, listeners } = audience(count);
    const signal = create(listeners, 'tick');
    function throughSharedSite(): void {
      for (let value = 0; value < size; value++) emit(signal, value, 'tick');
    }
    return { step: company === 'shared site' ? throughSharedSite : burst(signal, size), read: () => state };
  };
}

interface NamedEvents {
  on(name: string, listener: Listener): unknown;
  emit(name: string, value: number): unknown;
}

function emittersOf(Emitter: new () => NamedEvents): Signals {
  return signalsOf({
    create(listeners, name) {
      const emitter = new Emitter();
      for (const listener of listeners) emitter.on(name, listener);
      return emitter;
    },
    emit: (emitter, value, name) => emitter.emit(name, value),
    burst: (emitter, size) => () => {
      for (let value = 0; value < size; value++) emitter.emit('tick', value);
    },
  });
}

/** Orrery's `Signal`. */
export const orrery = signalsOf({
  create(listeners) {
    const signal = new Signal<[value: number]>();
    for (const listener of listeners) signal.subscribe(listener);
    return signal;
  },
  emit: (signal, value) => signal.emit(value),
  burst: (signal, size) => () => {
    for (let value = 0; value < size; value++) signal.emit(value);
  },
});

/** tapable's `SyncHook`, which generates code. */
export const tapable = signalsOf({
  create(listeners) {
    const hook = new SyncHook<[number]>(['value']);
    for (const listener of listeners) hook.tap('listener', listener);
    return hook;
  },
  emit: (hook, value) => hook.call(value),
  burst: (hook, size) => () => {
    for (let value = 0; value < size; value++) hook.call(value);
  },
});

/** tseep's main emitter, which generates code. */
export const tseep = emittersOf(TseepEmitter);

/** eventemitter3. */
export const eventemitter3 = emittersOf(Emitter3);

/** Node's own emitter. */
export const node = emittersOf(NodeEmitter);
