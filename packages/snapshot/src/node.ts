export { readSnapshot } from './file/read.js';
export { writeSnapshot } from './file/write.js';
