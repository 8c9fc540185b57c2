import * as inspector from '@orrery/inspector';
import { noop } from '../fixtures.js';
import { on, options } from '../subject.js';

export const modules = { inspector };

export const subjects = [
  on('inspector', () => inspector, {
    inspectorPlugin: () => [options({ open: false, button: true, hotkey: 'F2', port: 0, onListen: noop })],
  }),
];

export const accepted = [];

export const exempt = ['Inspector'];
