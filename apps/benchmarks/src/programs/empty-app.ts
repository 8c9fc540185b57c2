import { App } from '@orrery/app';

process.exitCode = 7 + (await new App().run());
