import { Emitter, event, OrderedDispatcher, STOP } from '@orrery/events';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { badArgument, settle } from '../../test/support.js';

const Ping = event('Ping');

it('tells each subscriber, of any of its emitters, just the events that reach it, in order', async () => {
  const reaction = fc.record({
    ticks: fc.nat(12),
    end: fc.constantFrom('go on', 'go on', 'go on', 'stop', 'throw'),
  });
  const events = fc.array(
    fc.record({ to: fc.nat(1), pause: fc.nat(6), reactions: fc.tuple(reaction, reaction, reaction) }),
  );
  const audience = fc.shuffledSubarray([0, 1, 2]);
  const wait = async (ticks) => {
    for (let i = 0; i < ticks; i++) await null;
  };
  await fc.assert(
    fc.asyncProperty(fc.tuple(audience, audience), events, async (audiences, sent) => {
      const heard = [[], [], []];
      const subscribers = heard.map((list, who) => ({
        handle(index) {
          list.push(index);
          const { ticks, end } = sent[index].reactions[who];
          const finish = () => {
            if (end === 'throw') throw new Error('boom');
            return end === 'stop' ? STOP : undefined;
          };
          return ticks < 4 ? finish() : wait(ticks * 2).then(finish);
        },
      }));
      const emitters = audiences.map(() => new Emitter(Ping));
      for (const [to, members] of audiences.entries())
        for (const who of members) emitters[to].on(subscribers[who]);

      const expected = [[], [], []];
      const inOrder = new OrderedDispatcher();
      const outcomes = [];
      for (const [index, { to, pause, reactions }] of sent.entries()) {
        let end = 'go on';
        for (const who of audiences[to]) {
          if (end !== 'go on') break;
          expected[who].push(index);
          end = reactions[who].end;
        }
        const failed = (async () => inOrder.dispatch(emitters[to], index))().then(
          () => false,
          () => true,
        );
        outcomes.push(failed.then((did) => did === (end === 'throw')));
        if (pause > 3) await wait(pause);
      }
      expect(await Promise.all(outcomes)).not.toContain(false);
      expect(heard).toEqual(expected);
    }),
    { seed: 12, numRuns: 300 },
  );
});

it('starts a subscriber on the next event without waiting for it, and is synchronous again once all is heard', async () => {
  const [emitter, inOrder, log] = [new Emitter(Ping), new OrderedDispatcher(), []];
  emitter.on((n) => log.push(`a${n}`) && n < 3 && settle());
  emitter.on((n) => log.push(`b${n}`));
  for (const n of [1, 2]) void inOrder.dispatch(emitter, n);
  expect(log).toEqual(['a1', 'a2']);
  await settle();
  expect(inOrder.dispatch(emitter, 3)).toBeUndefined();
  expect(log).toEqual(['a1', 'a2', 'b1', 'b2', 'a3', 'b3']);
});

it('puts an event that a subscriber dispatches behind the one in hand', () => {
  const [emitter, inOrder, heard] = [new Emitter(Ping), new OrderedDispatcher(), []];
  emitter.on((n) => void (n < 3 && inOrder.dispatch(emitter, n + 1)));
  emitter.on((n) => heard.push(n));
  inOrder.dispatch(emitter, 1);
  expect(heard).toEqual([1, 2, 3]);
});

it('gives a once-subscriber the first event, and skips one that left while it waited', async () => {
  const [emitter, inOrder, heard] = [new Emitter(Ping), new OrderedDispatcher(), []];
  emitter.on((n) => n === 1 && settle());
  emitter.once((n) => heard.push(n));
  const leaving = emitter.on(() => heard.push('left'));
  const all = Promise.all([1, 2].map((n) => inOrder.dispatch(emitter, n)));
  leaving.unsubscribe();
  await all;
  expect(heard).toEqual([1]);
  expect(() => inOrder.dispatch({}, 1)).toThrow(badArgument);
});
