import type { Host } from './running/pool/host.js';

/** Workers in a browser. */
export const host: Host = {
  cores: () => globalThis.navigator?.hardwareConcurrency || 1,
  canShare: () => globalThis.crossOriginIsolated === true && typeof Worker === 'function',
  isMain: () => false,
  isHelper: () => Reflect.get(globalThis, 'name') === 'orrery-compute',
  spawn(listener) {
    // Bundlers look for exactly this form.
    const worker = new Worker(new URL('./compute-worker-browser.js', import.meta.url), {
      type: 'module',
      name: 'orrery-compute',
    });
    worker.onmessage = ({ data }) => listener.onReceipt(data);
    worker.onerror = (event) => {
      event.preventDefault();
      listener.onDeath(event.message || 'Its script could not be loaded.');
    };
    return {
      post: (message) => worker.postMessage(message),
      hold() {},
      isGone: () => false,
      terminate: async () => worker.terminate(),
    };
  },
};
