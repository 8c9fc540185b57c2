import { testApp } from '@orrery/app/testing';
import { computePlugin } from '@orrery/compute';
import { ecsPlugin, query, World } from '@orrery/ecs';
import { expect, it } from 'vitest';
import { Ball, DropBall, gamePlugin, Score } from './game.js';

const newGame = () => testApp({ plugins: [ecsPlugin(), computePlugin(), gamePlugin()] });

it('bounces each of the three balls once in the first two seconds', () => {
  const { app } = newGame().frames(120);
  expect(app.resource(Score).bounces).toBe(3);
});

it('drops another ball on request', async () => {
  const test = newGame().frames(1);
  await test.app.emit(DropBall);
  test.frames(1);
  expect(test.app.resource(World).query(query({ ball: Ball })).count).toBe(4);
});
