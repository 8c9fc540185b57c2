import { STYLES } from './styles.js';

/** Adds an element to the page whose shadow root keeps the page's styles and the inspector's apart. */
export function createSurface(): { readonly host: HTMLElement; readonly root: ShadowRoot } {
  const host = document.createElement('orrery-inspector');
  const root = host.attachShadow({ mode: 'open' });
  // A constructed sheet needs no 'unsafe-inline', unlike a style element.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  root.adoptedStyleSheets = [sheet];
  // Beside the body, where no transform or layout of the page's can move it.
  document.documentElement.append(host);
  return { host, root };
}
