import { type App, Time } from '@orrery/app';
import { isDiagnostic } from '@orrery/diagnostics';
import { notStarted } from '../errors.js';

/** Pauses and steps an app. */
export class Playback {
  readonly #app: App;
  #executing = false;
  /** Whether the pause is the inspector's, and not the app's own. */
  #holding = false;

  constructor(app: App) {
    this.#app = app;
    const begin = (): void => {
      this.#executing = true;
    };
    try {
      app.onExecute(begin, { name: 'inspector' });
    } catch (error) {
      if (!isDiagnostic(error) || error.code !== 'ORRERY_APP_TOO_LATE') throw error;
      begin();
    }
  }

  pause(): void {
    this.#holding ||= !this.#app.paused;
    this.#app.paused = true;
  }

  resume(): void {
    this.#holding = false;
    this.#app.paused = false;
  }

  /** Pauses, and runs a frame that holds one fixed step whatever the time scale is. */
  step(): void {
    const { frame, fixedDelta, scale } = this.#app.resource(Time);
    // A first frame would run the startup stages ahead of the startup hooks that they rely on.
    if (frame === 0 && !this.#executing) throw notStarted();
    this.pause();
    try {
      this.#app.step(fixedDelta / (scale || 1));
    } catch (error) {
      this.#app.report(error);
      throw error;
    }
  }

  /** Ends the inspector's pause, since nobody is left to do so. */
  release(): void {
    if (this.#holding) this.resume();
  }
}
