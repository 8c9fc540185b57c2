import { query } from '@orrery/ecs';
import { useApp, useQuery, useResource } from '@orrery/react';
import type { ReactNode } from 'react';
import { Ball, DropBall, Score } from './game.js';

const allBalls = query({}, { with: [Ball] });

/** What lies over the canvas. It renders only when one of its numbers changes. */
export function Hud(): ReactNode {
  const app = useApp();
  const balls = useQuery(allBalls);
  const { bounces } = useResource(Score);
  return (
    <>
      <p>
        {balls.length} balls, {bounces} bounces
      </p>
      <button type="button" onClick={() => app.emit(DropBall)}>
        Drop a ball
      </button>
    </>
  );
}
