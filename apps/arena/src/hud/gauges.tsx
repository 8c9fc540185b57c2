// What is shown during play. Each part renders only when what it reads has changed.
import { ChildOf, type Entity, query } from '@orrery/ecs';
import { useComponent, useEvent, useQuery, useRelated, useResource } from '@orrery/react';
import { type ReactNode, useState } from 'react';
import { LocalPlayer } from '../controls/pad.js';
import { Dash, Hull, Ship } from '../simulation/components.js';
import { Upgraded } from '../simulation/events.js';
import { Match, multiplierOf } from '../simulation/match.js';
import { priceOf } from '../simulation/shards.js';

const ships = query({ ship: Ship });

/** Its children go in the top right corner. */
export function Gauges({ children }: { readonly children: ReactNode }): ReactNode {
  return (
    <>
      <header>
        <div className="ships">
          {useQuery(ships).map((ship) => (
            <ShipGauges key={ship} ship={ship} />
          ))}
        </div>
        <Score />
        {children}
      </header>
      <WaveBanner />
      <UpgradeNote />
    </>
  );
}

function ShipGauges({ ship }: { readonly ship: Entity }): ReactNode {
  const hull = useComponent(ship, Hull, ({ points, max }) => ({ points, max }));
  const charge = useComponent(ship, Dash, ({ remaining, duration }) => 1 - remaining / duration);
  const progress = useComponent(ship, Ship, ({ shards, level }) => shards / priceOf(level));
  const turrets = useRelated(ship, ChildOf).length;
  const player = useComponent(ship, Ship, ({ player }) => player);
  const local = useResource(LocalPlayer);
  if (!hull || player !== local) return null;
  return (
    <div className="ship">
      <Gauge label="Hull" kind={hull.points > 1 ? 'hull' : 'hull low'} value={hull.points} max={hull.max} />
      <Gauge label="Dash" kind={charge === 1 ? 'dash ready' : 'dash'} value={charge} />
      <Gauge label={`${turrets} turrets`} kind="shards" value={progress} />
    </div>
  );
}

interface GaugeProps {
  readonly label: string;
  readonly kind: string;
  readonly value: number | undefined;
  readonly max?: number;
}

function Gauge({ label, kind, value = 0, max = 1 }: GaugeProps): ReactNode {
  return (
    <label className={`gauge ${kind}`}>
      <progress value={value} max={max} style={{ maskSize: `${100 / max}%` }} />
      {label}
    </label>
  );
}

function Score(): ReactNode {
  const score = useResource(Match, (match) => match.score);
  const multiplier = useResource(Match, multiplierOf);
  return (
    <p className="score">
      <span id="score">{score.toLocaleString('en')}</span>
      {multiplier > 1 && <b key={multiplier}>×{multiplier}</b>}
    </p>
  );
}

function WaveBanner(): ReactNode {
  const wave = useResource(Match, (match) => match.wave);
  return (
    wave > 0 && (
      <p key={wave} className="banner">
        Wave {wave}
      </p>
    )
  );
}

function UpgradeNote(): ReactNode {
  const local = useResource(LocalPlayer);
  const [upgrades, setUpgrades] = useState(0);
  useEvent(Upgraded, ({ player }) => {
    if (player === local) setUpgrades((count) => count + 1);
  });
  return (
    upgrades > 0 && (
      <p key={upgrades} className="banner upgrade">
        Upgraded
      </p>
    )
  );
}
