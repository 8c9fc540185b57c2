import { setText } from '../element.js';
import type { Planet } from './scene.js';

/** About the room that a label takes, in pixels. */
const LABEL = { width: 56, height: 14 };

/** Puts each planet's name beside it. Where two would overlap, the lighter planet's fades out. */
export function placeLabels(container: HTMLElement, planets: readonly Planet[]): void {
  const named = planets.filter(({ label }) => label);
  while (container.children.length > named.length) container.lastElementChild!.remove();
  const taken: { x: number; y: number }[] = [];
  for (const [i, { label, look, radius, ...planet }] of named.entries()) {
    const span = (container.children[i] ??
      container.appendChild(document.createElement('span'))) as HTMLElement;
    const x = planet.x + radius * (look.ringed ? 2.3 : 1) + 7;
    const y = planet.y - radius - 4;
    const free = taken.every((at) => Math.abs(at.x - x) > LABEL.width || Math.abs(at.y - y) > LABEL.height);
    if (free) taken.push({ x, y });
    setText(span, label);
    span.style.transform = `translate(${x.toFixed(1)}px, ${y.toFixed(1)}px)`;
    span.style.opacity = free ? '0.9' : '0';
  }
}
