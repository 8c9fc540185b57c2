import { element } from '../element.js';
import { messageOf } from '../errors.js';

let timer: ReturnType<typeof setTimeout> | undefined;

/** Says for a few seconds that something worked. */
export function showNotice(text: string): void {
  show(text, '');
  timer = setTimeout(dismissNotice, 6000);
}

/** Shows an error until it is dismissed or replaced. */
export function showProblem(error: unknown): void {
  show(messageOf(error), 'problem');
  console.warn(error);
}

/** Takes the notice away. */
export function dismissNotice(): void {
  show('', '');
}

function show(textContent: string, className: string): void {
  clearTimeout(timer);
  Object.assign(element('#notice'), { textContent, className, onclick: dismissNotice });
}
