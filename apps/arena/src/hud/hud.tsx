import { Time } from '@orrery/app';
import { useAppState, useResource } from '@orrery/react';
import type { ReactNode } from 'react';
import { Game } from '../simulation/match.js';
import { Gauges } from './gauges.js';
import { GameOver, Menu, Paused } from './screens.js';
import { TouchControls } from './touch-controls.js';

/** Everything that lies over the canvas. */
export function Hud(): ReactNode {
  const [game] = useAppState(Game);
  const paused = useResource(Time, (time) => time.paused);
  if (game === 'menu') return <Menu />;
  if (game === 'over') return <GameOver />;
  return (
    <>
      <Gauges />
      {paused ? <Paused /> : <TouchControls />}
    </>
  );
}
