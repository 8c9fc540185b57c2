import { App } from '@orrery/app';

console.log(await new App().run());
