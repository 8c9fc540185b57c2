import type { App } from '../app.js';
import type { Session } from '../lifecycle/session.js';

/** Starts and stops a sub-app with its plugin, and ends the parent if the sub-app ends first. */
export class Tie {
  readonly parent: App;
  readonly #subApp: App;
  /** How many builds of the plugin hold it: two for a moment, while one replaces the other. */
  #holders = 0;
  #started: Promise<void> | undefined;
  #stopped: Promise<number> | undefined;

  constructor(parent: App, subApp: App) {
    this.parent = parent;
    this.#subApp = subApp;
    subApp.signal.addEventListener('abort', () => {
      // Claiming the outcome now makes a failure the parent's own, instead of a report.
      this.#stopped = subApp.stop();
      this.#stopped.catch(() => {});
      if (this.#holders > 0) parent.exit(subApp.exitCode || parent.exitCode);
    });
    subApp.onError(() => {
      for (const error of subApp.takeErrors()) parent.report(error);
    });
  }

  /** The hooks of the build that is running. */
  sessionOfBuild(name: string): Session {
    const subApp = this.#subApp;
    let hasLeft = false;
    this.#holders++;
    this.parent.addUndo?.(() => {
      hasLeft = true;
      this.#holders--;
    });
    const exit = (): void => {
      if (!hasLeft || this.#holders === 0) subApp.exit();
    };
    return {
      name,
      startup: async (_, signal) => {
        signal.addEventListener('abort', exit);
        this.#started ??= subApp.start();
        await this.#started;
        signal.removeEventListener('abort', exit);
        await this.#stopped;
      },
      shutdown: async () => {
        exit();
        await this.#stopped;
      },
    };
  }
}
