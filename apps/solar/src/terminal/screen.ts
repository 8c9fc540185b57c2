import type { Paint } from './canvas.js';

/** The alternate screen, with no cursor and no wrapping. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l';
const LEAVE = '\x1b[?7h\x1b[?25h\x1b[?1049l';

/** Standard output: a terminal that can be redrawn, or else a stream that gets no control codes. */
export class Screen implements Disposable {
  readonly live: boolean = process.stdout.isTTY && process.env.TERM !== 'dumb';
  readonly paint: Paint =
    this.live && process.stdout.hasColors(256)
      ? (color, text) => `\x1b[38;5;${color}m${text}\x1b[39m`
      : (_, text) => text;
  /** Lines that go below whatever `show` shows. */
  readonly footer: string[] = [];
  #entered = false;

  get columns(): number {
    return process.stdout.columns || 80;
  }

  get rows(): number {
    return process.stdout.rows || 30;
  }

  /** Replaces what the last call showed. The scrollback is left alone. */
  show(lines: readonly string[]): void {
    if (!this.#entered) {
      process.stdout.write(ENTER);
      // A second Ctrl-C ends the process without a shutdown.
      process.once('exit', this.#leave);
      this.#entered = true;
    }
    process.stdout.write(`\x1b[H${[...lines, ...this.footer].join('\x1b[K\n')}\x1b[J`);
  }

  /** Prints lines that stay. */
  print(lines: readonly string[]): void {
    this.#leave();
    process.stdout.write(`${lines.join('\n')}\n`);
  }

  [Symbol.dispose](): void {
    this.#leave();
  }

  readonly #leave = (): void => {
    if (this.#entered) process.stdout.write(LEAVE);
    process.off('exit', this.#leave);
    this.#entered = false;
  };
}
