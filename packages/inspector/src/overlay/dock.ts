/** What is typed, clicked or scrolled in the panel must not also steer the app under it. */
const CONTAINED = [
  'keydown',
  'keypress',
  'pointerdown',
  'mousedown',
  'touchstart',
  'click',
  'dblclick',
  'wheel',
];

/** The box at the bottom of the page that holds the panel. Dragging its top edge resizes it. */
export function createDock(): HTMLElement {
  const element = document.createElement('div');
  const grip = element.appendChild(document.createElement('div'));
  element.className = 'dock';
  grip.className = 'grip';
  grip.onpointerdown = (event) => {
    event.preventDefault();
    grip.setPointerCapture(event.pointerId);
  };
  grip.onpointermove = ({ pointerId, clientY }) => {
    if (grip.hasPointerCapture(pointerId)) element.style.height = `${Math.max(innerHeight - clientY, 0)}px`;
  };
  for (const type of CONTAINED)
    element.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  return element;
}
