import { Helper } from './running/pool/helper.js';

const helper = new Helper((receipt) => postMessage(receipt));
addEventListener('message', ({ data }) => helper.receive(data));
// The pool hears of an uncaught error, but not of a message that could not be read.
addEventListener('messageerror', () => reportError(new Error('A message to the worker could not be read.')));
