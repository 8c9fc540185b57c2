import { outcomes } from './scene.js';

console.log(`outcomes ${JSON.stringify(outcomes)}`);
