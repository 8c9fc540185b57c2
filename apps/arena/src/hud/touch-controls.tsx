import { useApp, useResource } from '@orrery/react';
import type { ReactNode } from 'react';
import { Pad, STICK_REACH } from '../controls/pad.js';

export function TouchControls(): ReactNode {
  const app = useApp();
  const stick = useResource(Pad, (pad) => pad.stick);
  const dash = (): void => {
    app.resource(Pad).dash = true;
  };
  return (
    <>
      {stick && (
        <div className="stick" style={{ left: stick.left, top: stick.top }}>
          <div style={{ translate: `${stick.x * STICK_REACH}px ${stick.y * STICK_REACH}px` }} />
        </div>
      )}
      <button type="button" className="dash-button touch-only" onPointerDown={dash}>
        Dash
      </button>
    </>
  );
}
