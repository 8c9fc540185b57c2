// What lies over the canvas in a match on the server, which no one player can pause or save.
import { query } from '@orrery/ecs';
import { useApp, useComponent, useQuery, useRefresh, useResource, useWorld } from '@orrery/react';
import type { ReactNode } from 'react';
import { LocalPlayer } from '../controls/pad.js';
import { Link } from '../online/link.js';
import { Scoreboard } from '../online/protocol.js';
import { Ship } from '../simulation/components.js';
import { Gauges } from './gauges.js';
import { TouchControls } from './touch-controls.js';

const boards = query({ board: Scoreboard });
const ships = query({ ship: Ship });

export function OnlineHud(): ReactNode {
  return (
    <>
      <Gauges>
        <div className="network">
          <Slider label="Latency" field="latency" max={300} unit=" ms" />
          <Slider label="Loss" field="loss" max={50} unit="%" scale={100} />
          <a href="./">Leave</a>
        </div>
      </Gauges>
      <p className="news" role="status">
        <News />
      </p>
      <TouchControls />
    </>
  );
}

function News(): ReactNode {
  const trouble = useResource(Link, (link) => link.trouble);
  const board = useComponent(useQuery(boards)[0], Scoreboard, ({ over, wave }) => ({ over, wave }));
  const local = useResource(LocalPlayer);
  const world = useWorld();
  const isFlying = useQuery(ships).some((ship) => world.get(ship, Ship)?.player === local);
  if (trouble) return trouble;
  if (board?.over) return 'Game over. The next match starts in a moment.';
  return board?.wave && !isFlying ? 'Your ship returns with the next wave.' : null;
}

interface SliderProps {
  readonly label: string;
  readonly field: 'latency' | 'loss';
  readonly max: number;
  readonly unit: string;
  /** What it shows for a value of 1. */
  readonly scale?: number;
}

function Slider({ label, field, max, unit, scale = 1 }: SliderProps): ReactNode {
  const app = useApp();
  const refresh = useRefresh();
  const value = useResource(Link, (link) => Math.round(link[field] * scale));
  return (
    <label>
      {label} {value}
      {unit}
      <input
        type="range"
        max={max}
        step={5}
        value={value}
        onChange={({ target }) => {
          app.resource(Link)[field] = target.valueAsNumber / scale;
          refresh();
        }}
        // Hands the keys back to the ship.
        onPointerUp={({ currentTarget }) => currentTarget.blur()}
      />
    </label>
  );
}
