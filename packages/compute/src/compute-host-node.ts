import { existsSync, realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { MessageChannel, Worker, workerData } from 'node:worker_threads';
import type { Host, WorkerHandle, WorkerListener } from './running/pool/host.js';

function workerUrl(): URL {
  const url = new URL('./compute-worker-node.js', import.meta.url);
  // Workers inherit --input-type, under which Node refuses a file as the entry, but not as an import.
  const inherited = [...process.execArgv, process.env.NODE_OPTIONS].join();
  if (!/--input[-_]type/.test(inherited)) return url;
  return new URL(`data:text/javascript,${encodeURIComponent(`import ${JSON.stringify(url.href)};`)}`);
}

function spawn(listener: WorkerListener): WorkerHandle {
  // A thread that runs out of memory or is terminated says nothing, but its ports close. Node's postMessage
  // returns whether the other port is open, and that needs no event loop. Other runtimes return nothing.
  const { port1: probe, port2: lifeline } = new MessageChannel();
  const reaches = (): boolean => (probe.postMessage(null) as unknown) === true;
  const canProbe = reaches();
  const worker = new Worker(workerUrl(), {
    workerData: { orreryLifeline: lifeline },
    transferList: [lifeline],
  });
  worker.on('message', listener.onReceipt).on('error', listener.onDeath);
  worker.on('exit', (code) => listener.onDeath(`It exited with code ${code}.`));
  worker.unref();
  return {
    post: (message) => worker.postMessage(message),
    hold: (held) => (held ? worker.ref() : worker.unref()),
    isGone: () => canProbe && !reaches(),
    terminate: () => worker.terminate(),
  };
}

/** Workers in Node and in runtimes that follow it. */
export const host: Host = {
  cores: availableParallelism,
  canShare: () => typeof SharedArrayBuffer === 'function',
  isMain(url) {
    const main = process.argv[1];
    return main !== undefined && existsSync(main) && pathToFileURL(realpathSync(main)).href === url;
  },
  isHelper: () => workerData?.orreryLifeline !== undefined,
  spawn,
};
