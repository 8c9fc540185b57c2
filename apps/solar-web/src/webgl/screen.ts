import type { Layout } from '../view/lens.js';
import { Painter } from './painter.js';

const NO_WEBGL =
  'The picture needs WebGL 2, which this browser lacks or has turned off. ' +
  'The simulation and its controls work without it.';

const CONTEXT_LOST =
  'The browser took the graphics context away. The simulation goes on, and the picture returns with the context.';

/** The canvas: its size, and its WebGL context for as long as the browser grants one. */
export class Screen {
  /** Undefined without WebGL, and while the context is lost. */
  painter: Painter | undefined;
  /** Replaced on every change of size. */
  layout: Layout;

  /** The picture is fitted to `frame`. `outage` says why there is none. */
  constructor(canvas: HTMLCanvasElement, frame: HTMLElement, outage: HTMLElement) {
    const measure = (): Layout => ({
      width: canvas.clientWidth || 1,
      height: canvas.clientHeight || 1,
      frame: frame.getBoundingClientRect(),
    });
    this.layout = measure();
    new ResizeObserver(() => {
      this.layout = measure();
    }).observe(frame);

    const gl = canvas.getContext('webgl2', { alpha: false, antialias: false, depth: false });
    const show = (painter: Painter | undefined, message: string): void => {
      this.painter = painter;
      outage.textContent = message;
      // Some browsers paint a canvas without a context white.
      canvas.style.opacity = painter ? '' : '0';
    };
    if (!gl) {
      show(undefined, NO_WEBGL);
      return;
    }
    canvas.addEventListener('webglcontextlost', (event) => {
      // Without this, the browser never gives the context back.
      event.preventDefault();
      show(undefined, CONTEXT_LOST);
    });
    canvas.addEventListener('webglcontextrestored', () => show(new Painter(gl), ''));
    show(new Painter(gl), '');
  }
}
