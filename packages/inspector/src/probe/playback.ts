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

  /** Pauses, and runs a frame that holds one fixed step even if the app's time is scaled or stopped. */
  step(): void {
    const time = this.#app.resource(Time);
    // A first frame would run the startup stages ahead of the startup hooks that they rely on.
    if (time.frame === 0 && !this.#executing) throw notStarted();
    this.pause();
    try {
      this.#app.runStartup();
      this.#stepUnscaled(time);
    } catch (error) {
      this.#app.report(error);
      throw error;
    }
  }

  /** Ends the inspector's pause, since nobody is left to do so. */
  release(): void {
    if (this.#holding) this.resume();
  }

  /**
   * The clock runs freely only outside the stages, where the frame reads it and asks whether a fixed step is due.
   * So systems see, and can change, the app's own settings.
   */
  #stepUnscaled(time: Time): void {
    let settings: Partial<Time> = {};
    let openStages = 0;
    const free = (): void => {
      settings = { scale: time.scale, paused: time.paused };
      Object.assign(time, { scale: 1, paused: false });
    };
    const restore = (): void => {
      Object.assign(time, settings);
      settings = {};
    };
    const removeTracer = this.#app.addTracer({
      enter(kind) {
        if (kind === 'stage' && openStages++ === 0) restore();
      },
      exit(kind) {
        if (kind === 'stage' && --openStages === 0) free();
      },
    });
    free();
    try {
      this.#app.step();
    } finally {
      restore();
      removeTracer();
    }
  }
}
