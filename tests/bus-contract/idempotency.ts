import { command } from '@orrery/bus';
import { describe, expect, it } from 'vitest';
import { codeOf, failure } from '../../packages/bus/test/support.js';
import { down } from './processes.js';

/** How a store remembers calls. */
export function idempotencyContract({ start }) {
  describe('an idempotency key', () => {
    const Count = command('Count');

    it('runs a command once, also when calls overlap, and remembers only a success', async () => {
      let runs = 0;
      const count = async () => (++runs === 1 ? down() : new Map([['runs', runs]]));
      const { bus } = await start((bus) => bus.handle(Count, {}, count));
      const call = (input, idempotencyKey = 'k') => bus.call(Count, input, { idempotencyKey });
      await failure(call(1));
      expect(await Promise.all([call(1), call(1), call(1)])).toEqual(Array(3).fill(new Map([['runs', 2]])));
      expect(await codeOf(call(2))).toBe('KEY_REUSED');
      expect(await call(1, 'other')).toEqual(new Map([['runs', 3]]));
    });

    it('is freed when middleware catches the failure and tries again', async () => {
      let runs = 0;
      const { bus } = await start((bus) =>
        bus.use((_, next) => next().catch(next)).handle(Count, {}, () => (++runs === 1 ? down() : runs)),
      );
      const call = () => bus.call(Count, 1, { idempotencyKey: 'k' });
      expect([await call(), await call()]).toEqual([2, 2]);
    });
  });
}
