import * as otel from '@orrery/otel';
import { vi } from 'vitest';
import { flags, nullAsLeftOut } from '../accepted.js';
import { noop } from '../fixtures.js';
import { on, options } from '../subject.js';

// The options are still checked, and nothing is sent anywhere.
vi.stubEnv('OTEL_SDK_DISABLED', 'true');

export const modules = { otel };

export const subjects = [
  on('otel', () => otel, {
    otelPlugin: () => [
      options({
        serviceName: 'shop',
        logs: false,
        frameInterval: 1,
        flushTimeout: 1,
        nest: true,
        global: false,
        exporters: { traces: { export: noop, shutdown: noop } },
      }),
    ],
  }),
];

export const accepted = [
  ...nullAsLeftOut('otel.otelPlugin 0.frameInterval,0.flushTimeout,0.exporters'),
  ...flags('otel.otelPlugin 0.logs,0.nest,0.global'),
];
