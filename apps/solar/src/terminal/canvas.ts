/** Wraps text in one of the terminal's 256 colours, or leaves it plain. */
export type Paint = (color: number, text: string) => string;

/** The bit of each dot of a braille character, by row and then column. */
const DOTS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

/** A grid of characters, each of which is either text or two by four dots. */
export class Canvas {
  readonly #dots: Uint8Array;
  readonly #colors: Uint8Array;
  readonly #text = new Map<number, string>();

  constructor(
    readonly columns: number,
    readonly rows: number,
  ) {
    this.#dots = new Uint8Array(columns * rows);
    this.#colors = new Uint8Array(columns * rows);
  }

  /** Sets a dot. Its character takes the colour of the last dot that was set in it. */
  dot(x: number, y: number, color: number): void {
    const cell = this.#cellAt(x, y);
    if (cell < 0 || this.#text.has(cell)) return;
    this.#dots[cell]! |= DOTS[(y & 3) * 2 + (x & 1)]!;
    this.#colors[cell] = color;
  }

  /** Writes text from the character that holds a dot, unless it would leave the grid or cover other text. */
  write(x: number, y: number, text: string, color: number): boolean {
    const cells = Array.from(text, (_, i) => this.#cellAt(x + 2 * i, y));
    if (cells.some((cell) => cell < 0 || this.#text.has(cell))) return false;
    for (const [i, cell] of cells.entries()) {
      this.#text.set(cell, text[i]!);
      this.#colors[cell] = color;
    }
    return true;
  }

  /** The rows, with one colour code for each run of a colour. */
  lines(paint: Paint): string[] {
    return Array.from({ length: this.rows }, (_, row) => {
      const runs: { color: number; text: string }[] = [];
      for (let cell = row * this.columns; cell < (row + 1) * this.columns; cell++) {
        const dots = this.#dots[cell]!;
        const text = this.#text.get(cell) ?? (dots ? String.fromCharCode(0x2800 + dots) : ' ');
        const last = runs.at(-1);
        if (last && (text === ' ' || last.color === this.#colors[cell])) last.text += text;
        else runs.push({ color: this.#colors[cell]!, text });
      }
      const last = runs.at(-1)!;
      last.text = last.text.trimEnd();
      return runs.map(({ color, text }) => paint(color, text)).join('');
    });
  }

  #cellAt(x: number, y: number): number {
    const inside = x >= 0 && y >= 0 && x < this.columns * 2 && y < this.rows * 4;
    return inside ? (y >> 2) * this.columns + (x >> 1) : -1;
  }
}
