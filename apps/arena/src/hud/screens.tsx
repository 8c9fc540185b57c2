// The menu, the pause and game over.
import { type App, reenter, Time } from '@orrery/app';
import { useApp, useAppState, useResource } from '@orrery/react';
import { type ReactNode, useEffect, useState } from 'react';
import { Game, Match } from '../simulation/match.js';
import { bestScore, hasSave, loadGame, recordScore, saveGame } from './storage.js';

export function Menu(): ReactNode {
  const [, setGame] = useAppState(Game);
  const best = bestScore();
  return (
    <section className="screen">
      <h1>Arena</h1>
      <p>
        Your turrets aim by themselves. Keep moving, collect green shards to get more turrets, and dash
        through whatever is in the way.
      </p>
      <nav>
        <MainButton onClick={() => setGame('playing')}>Play</MainButton>
        <button type="button" onClick={() => location.assign('?online')}>
          Play online
        </button>
        <SaveButtons />
      </nav>
      <p className="hints keys-only">
        <span>
          <kbd>WASD</kbd> or <kbd>arrows</kbd> fly
        </span>
        <span>
          <kbd>Space</kbd> dash
        </span>
        <span>
          <kbd>Esc</kbd> pause
        </span>
      </p>
      <p className="hints touch-only">Drag anywhere to fly. Tap with a second finger to dash.</p>
      {best > 0 && <p className="hints">Best {best.toLocaleString('en')}</p>}
    </section>
  );
}

export function Paused(): ReactNode {
  const app = useApp();
  const resume = (): void => {
    app.resource(Time).paused = false;
  };
  const restart = (): void => {
    reenter(app.resource(Game));
    resume();
  };
  const quit = (): void => {
    app.resource(Game).set('menu');
    resume();
  };
  return (
    <section className="screen dim">
      <h2>Paused</h2>
      <nav>
        <MainButton onClick={resume}>Resume</MainButton>
        <button type="button" onClick={restart}>
          Restart
        </button>
        <button type="button" onClick={quit}>
          Menu
        </button>
        <SaveButtons canSave />
      </nav>
    </section>
  );
}

export function GameOver(): ReactNode {
  const [, setGame] = useAppState(Game);
  const { score, wave } = useResource(Match, ({ score, wave }) => ({ score, wave }));
  const [best] = useState(bestScore);
  useEffect(() => recordScore(score), [score]);
  return (
    <section className="screen">
      <h2>Game over</h2>
      <p className="final">{score.toLocaleString('en')}</p>
      <p className="hints">
        Wave {wave} · {score > best ? 'A new best' : `Best ${best.toLocaleString('en')}`}
      </p>
      <nav>
        <MainButton onClick={() => setGame('playing')}>Play again</MainButton>
        <button type="button" onClick={() => setGame('menu')}>
          Menu
        </button>
        <SaveButtons />
      </nav>
    </section>
  );
}

const focus = (button: HTMLButtonElement | null): void => button?.focus();

/** It takes the focus, so that Enter presses it. */
function MainButton(props: { readonly onClick: () => void; readonly children: ReactNode }): ReactNode {
  return <button type="button" className="main" ref={focus} {...props} />;
}

function SaveButtons({ canSave = false }: { readonly canSave?: boolean }): ReactNode {
  const app = useApp();
  const [notice, setNotice] = useState('');
  const attempt = (action: (app: App) => void, done: string, failed: string) => (): void => {
    try {
      action(app);
      setNotice(done);
    } catch (error) {
      setNotice(`${failed} ${(error as Error).message}`);
    }
  };
  return (
    <>
      {canSave && (
        <button type="button" onClick={attempt(saveGame, 'Saved.', 'The game was not saved.')}>
          Save
        </button>
      )}
      {hasSave() && (
        <button type="button" onClick={attempt(loadGame, 'Loaded.', 'The save was not loaded.')}>
          Load
        </button>
      )}
      <output>{notice}</output>
    </>
  );
}
