import type { Action, Problem, Reply, Request, Status, Views } from '../protocol.js';
import { type Child, h, patch } from './dom.js';
import { header } from './header.js';
import { iconButton } from './icons.js';
import { type Context, INITIAL, requestOf, type State } from './state.js';
import { entitiesTab } from './views/entities.js';
import { eventsTab } from './views/events.js';
import { pluginsTab } from './views/plugins.js';
import { resourcesTab } from './views/resources.js';
import { systemsTab } from './views/systems.js';
import { tablesTab } from './views/tables.js';

const REFRESH_MS = 250;

/** A refresh waits this many times as long as the last one took, so a costly view cannot take over the app. */
const REST_FACTOR = 10;
const LONGEST_REST_MS = 3000;

const TABS: { [Tab in keyof Views]: (view: Views[Tab], context: Context) => Child } = {
  systems: systemsTab,
  entities: entitiesTab,
  tables: tablesTab,
  resources: resourcesTab,
  events: eventsTab,
  plugins: pluginsTab,
};

/** The inspector's interface. It asks only for the tab in view, and not at all while its page is hidden. */
export class Panel {
  readonly #element = document.createElement('section');
  readonly #ask: (request: Request) => Promise<Reply>;
  readonly #close: (() => void) | undefined;
  readonly #running = new AbortController();
  /** The last answer for each tab. */
  readonly #views: Partial<Views> = {};
  #state = INITIAL;
  #status: Status | undefined;
  /** Why the last action was refused. */
  #refusal: Problem | undefined;
  /** Why the view is out of date. */
  #failure: Problem | undefined;
  /** The failures of systems that the user has closed. They show again once they are others. */
  #dismissed = '';
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts refreshes, so that an overtaken one is dropped. */
  #turn = 0;

  constructor(parent: ParentNode, ask: (request: Request) => Promise<Reply>, close?: () => void) {
    this.#ask = ask;
    this.#close = close;
    this.#element.className = 'panel';
    this.#element.ariaLabel = 'Orrery inspector';
    parent.append(this.#element);
    document.addEventListener('visibilitychange', () => void this.#refresh(), {
      signal: this.#running.signal,
    });
    this.#draw();
    void this.#refresh();
  }

  /** Stops asking, and keeps the last answers on show under the reason. */
  freeze(reason: Problem): void {
    this.#stop();
    this.#status = this.#refusal = undefined;
    this.#failure = reason;
    this.#draw();
  }

  remove(): void {
    this.#stop();
    this.#element.remove();
  }

  #stop(): void {
    this.#running.abort();
    this.#turn++;
    clearTimeout(this.#timer);
  }

  async #refresh(): Promise<void> {
    clearTimeout(this.#timer);
    if (this.#running.signal.aborted || document.hidden) return;
    const turn = ++this.#turn;
    const request = requestOf(this.#state);
    const reply = await this.#ask(request);
    if (turn !== this.#turn) return;
    const start = performance.now();
    this.#failure = 'error' in reply ? reply.error : undefined;
    if ('status' in reply) {
      this.#status = reply.status;
      Object.assign(this.#views, { [request.type]: reply.view });
    }
    this.#draw();
    const rest = (performance.now() - start + (this.#status?.costMs ?? 0)) * REST_FACTOR;
    this.#timer = setTimeout(
      () => void this.#refresh(),
      Math.min(Math.max(rest, REFRESH_MS), LONGEST_REST_MS),
    );
  }

  readonly #choose = (change: Partial<State>): void => {
    this.#state = { ...this.#state, ...change };
    this.#refusal = undefined;
    this.#draw();
    void this.#refresh();
  };

  readonly #act = async (action: Action): Promise<boolean> => {
    if (this.#running.signal.aborted) return false;
    const reply = await this.#ask(action);
    this.#refusal = 'error' in reply ? reply.error : undefined;
    void this.#refresh();
    return 'status' in reply;
  };

  #draw(): void {
    const context = { state: this.#state, choose: this.#choose, act: this.#act };
    const { tab } = this.#state;
    const problem = this.#refusal ?? this.#failure;
    const dismiss = this.#refusal ? iconButton('close', 'Dismiss', () => this.#choose({})) : false;
    patch(this.#element, [
      header(context, this.#status, this.#close),
      h('main', { key: tab, role: 'tabpanel' }, this.#drawTab(tab, context)),
      this.#drawFailures(),
      !!problem &&
        h(
          'footer',
          { role: 'alert' },
          h('span', {}, problem.message),
          h('code', {}, problem.code ?? ''),
          dismiss,
        ),
    ]);
  }

  #drawFailures(): Child {
    const { items = [], omitted = 0 } = this.#status?.failures ?? {};
    const text = items.join('\n') + (omitted > 0 ? `\nand ${omitted} more` : '');
    if (text === '') this.#dismissed = '';
    const dismiss = (): void => {
      this.#dismissed = text;
      this.#draw();
    };
    return (
      text !== this.#dismissed &&
      h(
        'footer',
        { key: 'failures', class: 'failures', role: 'alert' },
        h('span', {}, text),
        iconButton('close', 'Dismiss', dismiss),
      )
    );
  }

  #drawTab<Tab extends keyof Views>(tab: Tab, context: Context): Child {
    const view: Views[Tab] | undefined = this.#views[tab];
    return view !== undefined && TABS[tab](view, context);
  }
}
