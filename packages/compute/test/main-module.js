import { workerSystem } from '@orrery/compute';
import { cells } from './cells.js';

export function idle() {}

try {
  workerSystem('idle', cells, {}, idle, { module: import.meta.url });
} catch (error) {
  console.log(error.message);
}
