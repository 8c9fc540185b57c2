import { parentPort } from 'node:worker_threads';
import { Helper } from './running/pool/helper.js';

const helper = new Helper((receipt) => parentPort!.postMessage(receipt));
parentPort!.on('message', (message) => helper.receive(message));
process.on('exit', () => helper.die());
