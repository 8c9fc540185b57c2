import { Time } from '@orrery/app';
import { useApp, useAppState, useResource } from '@orrery/react';
import type { ReactNode } from 'react';
import { Game } from '../simulation/match.js';
import { Gauges } from './gauges.js';
import { GameOver, Menu, Paused } from './screens.js';
import { TouchControls } from './touch-controls.js';

/** Everything that lies over the canvas. */
export function Hud(): ReactNode {
  const [game] = useAppState(Game);
  const paused = useResource(Time, (time) => time.paused);
  const app = useApp();
  const pause = (): void => {
    app.resource(Time).paused = true;
  };
  if (game === 'menu') return <Menu />;
  if (game === 'over') return <GameOver />;
  return (
    <>
      <Gauges>
        <button type="button" className="pause" aria-label="Pause" onClick={pause} />
      </Gauges>
      {paused ? <Paused /> : <TouchControls />}
    </>
  );
}
