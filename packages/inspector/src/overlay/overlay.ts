import type { App } from '@orrery/app';
import { onAbort } from '@orrery/diagnostics/checks';
import { appEnded, noDocument } from '../errors.js';
import type { Inspector, InspectorOptions } from '../inspector.js';
import type { Probe } from '../probe/probe.js';
import { h, patch } from '../ui/dom.js';
import { icon } from '../ui/icons.js';
import { Panel } from '../ui/panel.js';
import { createSurface } from '../ui/surface.js';
import { createDock } from './dock.js';

/** The inspector in a browser: a panel docked over the page. Closed, it is a button and a key listener. */
export class Overlay implements Inspector {
  readonly url = undefined;
  readonly #ended: AbortSignal;
  readonly #attach: () => Probe;
  readonly #root: ShadowRoot;
  readonly #corner: HTMLElement;
  readonly #dock: HTMLElement;
  #session: { readonly probe: Probe; readonly panel: Panel } | undefined;

  constructor(
    app: App,
    { button = true, hotkey = '`' }: InspectorOptions,
    attach: () => Probe,
    signal: AbortSignal,
  ) {
    if (typeof document === 'undefined') throw noDocument();
    const { host, root } = createSurface();
    this.#ended = signal;
    this.#attach = attach;
    this.#root = root;
    this.#dock = createDock();
    this.#corner = root.appendChild(document.createElement('div'));

    const toggle = (): void => app.track(this.isOpen ? this.close() : this.open());
    const title = hotkey ? `Open the inspector (${hotkey})` : 'Open the inspector';
    const launcher = { class: 'launcher', title, 'aria-label': 'Open the inspector', onclick: toggle };
    if (button) patch(this.#corner, [h('button', launcher, icon('orrery'))]);
    const onKey = (event: KeyboardEvent): void => {
      if (!isHotkey(event, hotkey)) return;
      event.preventDefault();
      toggle();
    };
    if (hotkey) addEventListener('keydown', onKey, { capture: true, signal });
    onAbort(signal, () => host.remove());
  }

  get isOpen(): boolean {
    return this.#session !== undefined;
  }

  async open(): Promise<void> {
    if (this.#ended.aborted) throw appEnded();
    if (this.#session) return;
    const probe = this.#attach();
    this.#corner.replaceWith(this.#dock);
    const panel = new Panel(
      this.#dock,
      // A microtask later, since a system may be the caller.
      (request) =>
        Promise.resolve().then(() =>
          this.#session?.probe === probe ? probe.answer(request) : { error: { message: 'It is closed.' } },
        ),
      () => void this.close(),
    );
    this.#session = { probe, panel };
  }

  async close(): Promise<void> {
    if (!this.#session) return;
    const { probe, panel } = this.#session;
    const hadFocus = this.#root.activeElement !== null;
    this.#session = undefined;
    panel.remove();
    probe.detach();
    this.#dock.replaceWith(this.#corner);
    if (hadFocus) this.#corner.querySelector('button')?.focus();
  }
}

/** Not while the user is typing. */
function isHotkey(event: KeyboardEvent, hotkey: string | false): boolean {
  const target = event.composedPath()[0];
  const typing =
    target instanceof HTMLElement && (target.isContentEditable || target.matches('input, textarea'));
  return event.key === hotkey && !typing && !event.repeat && !event.ctrlKey && !event.metaKey;
}
