/** Finds the lines of a text. LF, CRLF and CR each end a line; lines count from 0. */
export class Lines {
  readonly text: string;
  readonly #starts: number[];

  constructor(text: string) {
    this.text = text;
    // A byte-order mark takes no column.
    this.#starts = [text.startsWith('\ufeff') ? 1 : 0];
    const breaks = /\r\n?|\n/g;
    while (breaks.test(text)) this.#starts.push(breaks.lastIndex);
  }

  get count(): number {
    return this.#starts.length;
  }

  /** The line that holds an index. */
  lineAt(index: number): number {
    let low = 0;
    let high = this.count - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.start(middle) <= index) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The index of a line's first character. */
  start(line: number): number {
    return this.#starts[line]!;
  }

  /** A line's text, without its line break. */
  content(line: number): string {
    const next = this.#starts[line + 1];
    if (next === undefined) return this.text.slice(this.start(line));
    return this.text.slice(this.start(line), next - (this.text.endsWith('\r\n', next) ? 2 : 1));
  }
}
