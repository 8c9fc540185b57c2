import { element, setText } from '../element.js';

/** What a slider stands for. */
export interface SliderOptions {
  /** The values that it can be set to, rising. */
  readonly stops: readonly number[];
  readonly format: (value: number) => string;
  /** Whether it acts while it is dragged, or only when it is let go. */
  readonly acts: 'input' | 'change';
  readonly onSet: (value: number) => void;
}

/** A range input over a list of values, with the value written above it. */
export class Slider {
  readonly #input: HTMLInputElement;
  readonly #options: SliderOptions;
  #shown: number | undefined;

  constructor(selector: string, options: SliderOptions) {
    const input = element<HTMLInputElement>(selector);
    const chosen = (): number => options.stops[input.valueAsNumber]!;
    this.#input = input;
    this.#options = options;
    input.max = String(options.stops.length - 1);
    input.addEventListener('input', () => this.show(chosen()));
    input.addEventListener(options.acts, () => options.onSet(chosen()));
  }

  /** Shows a value, with the thumb at the nearest stop. */
  show(value: number): void {
    if (value === this.#shown) return;
    const { stops, format } = this.#options;
    const gaps = stops.map((stop) => Math.abs(stop - value));
    const index = gaps.indexOf(Math.min(...gaps));
    this.#shown = value;
    this.#input.valueAsNumber = index;
    this.#input.setAttribute('aria-valuetext', format(value));
    this.#input.style.setProperty('--share', `${(100 * index) / (stops.length - 1)}%`);
    setText(this.#input.previousElementSibling!, format(value));
  }

  /** Moves it by some stops, as the user would. */
  nudge(stops: number): void {
    this.#input.stepUp(stops);
    for (const type of ['input', 'change']) this.#input.dispatchEvent(new Event(type));
  }
}
