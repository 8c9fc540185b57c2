import { testApp } from '@orrery/app/testing';
import { expect, it } from 'vitest';
import { Pulse, pulsePlugin } from './index.js';

it('sends a pulse each time that the interval passes', () => {
  const test = testApp({ plugins: [pulsePlugin({ seconds: 1 })], delta: 0.25 });
  const pulses = test.record(Pulse);

  test.frames(3);
  expect(pulses).toEqual([]);
  test.frames(5);
  expect(pulses).toEqual([{ count: 1 }, { count: 2 }]);
});

it('refuses an interval of zero', () => {
  expect(() => testApp({ plugins: [pulsePlugin({ seconds: 0 })] })).toThrow('cannot be 0');
});
