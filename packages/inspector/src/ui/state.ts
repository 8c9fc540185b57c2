import type { Action, EntityFilter, Path, ViewRequest, Views } from '../protocol.js';

/** What the user has chosen in the panel. */
export interface State {
  readonly tab: keyof Views;
  readonly filter: EntityFilter;
  readonly page: number;
  readonly selected: number | null;
  readonly open: readonly Path[];
  readonly slowestFirst: boolean;
}

/** What a tab can do. */
export interface Context {
  readonly state: State;
  choose(change: Partial<State>): void;
  /** Resolves to whether the app accepted it. A refusal is shown. */
  act(action: Action): Promise<boolean>;
}

/** The state of a panel that has just opened. */
export const INITIAL: State = {
  tab: 'systems',
  filter: { components: [], only: false },
  page: 0,
  selected: null,
  open: [],
  slowestFirst: false,
};

/** The request for what a state shows. */
export function requestOf({ tab, filter, page, selected, open }: State): ViewRequest {
  if (tab === 'entities') return { type: tab, filter, page, selected };
  return tab === 'resources' ? { type: tab, open } : { type: tab };
}
