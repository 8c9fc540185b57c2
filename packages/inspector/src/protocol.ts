// What the panel and the probe say to each other. All of it is JSON, and every name and value in it is
// bounded text. The panel imports only types from the rest of the package, so that it can be served alone.

/** How many entities a page lists. */
export const PAGE_SIZE = 50;

/** How many frames the profiler keeps. */
export const FRAMES_KEPT = 120;

/** How many samples of a rate are kept. */
export const RATES_KEPT = 60;

/** How many members of resources can be open at once. */
export const MAX_OPEN = 100;

/** Which entities to list: those that have every component, and with `only`, no other in their table. */
export interface EntityFilter {
  readonly components: readonly number[];
  readonly only: boolean;
}

/** The id of a resource, then the names of members. */
export type Path = readonly string[];

/** Asks for what one tab shows. */
export type ViewRequest =
  | { readonly type: 'systems' | 'tables' | 'events' | 'plugins' }
  | { readonly type: 'resources'; readonly open: readonly Path[] }
  | {
      readonly type: 'entities';
      readonly filter: EntityFilter;
      readonly page: number;
      readonly selected: number | null;
    };

/** Changes the app. */
export type Action =
  | { readonly type: 'pause' | 'resume' | 'step' }
  | { readonly type: 'setResource'; readonly path: Path; readonly text: string }
  | {
      readonly type: 'setField';
      readonly entity: number;
      readonly component: number;
      readonly field: number;
      readonly text: string;
    };

/** Anything that the panel can ask. */
export type Request = ViewRequest | Action;

/** A refusal or a failure. */
export interface Problem {
  readonly code?: string;
  readonly message: string;
}

/** The answer to a request. An action's has no `view`. */
export type Reply =
  { readonly error: Problem } | { readonly status: Status; readonly view?: Views[keyof Views] };

/** What the header shows. */
export interface Status {
  readonly paused: boolean;
  readonly frame: number;
  readonly framesPerSecond: number;
  /** The latest failure of each system that has had one. */
  readonly failures: Listing<string>;
  /** How long this reply took to make. */
  readonly costMs: number;
}

/** The first items of a list, and how many were left out. */
export interface Listing<T> {
  readonly items: readonly T[];
  readonly omitted: number;
}

/** A value as text. */
export interface Shown {
  readonly text: string;
  readonly kind: 'number' | 'string' | 'boolean' | 'other' | 'error';
}

/** A system, with its milliseconds in each kept frame unless it ran in none. */
export interface SystemRow {
  readonly name: string;
  readonly active: boolean;
  readonly sets: string;
  /** How many systems of the stage have this name. Their times are added up. */
  readonly namesakes: number;
  readonly times: readonly number[] | null;
}

/** A stage and its systems, in the order they run. */
export interface StageRow {
  readonly name: string;
  readonly kind: 'startup' | 'frame' | 'manual';
  readonly systems: Listing<SystemRow>;
}

/** A component as a filter offers it. */
export interface ComponentRow {
  readonly id: number;
  readonly name: string;
}

/** One table of the world. */
export interface TableRow {
  readonly components: Listing<string>;
  readonly filter: EntityFilter;
  readonly sparse: boolean;
  readonly length: number;
  readonly capacity: number;
  readonly bytes: number;
}

/** One field of the selected entity. */
export interface FieldRow extends Shown {
  readonly name: string;
  readonly type: string;
  readonly editable: boolean;
  /** The living entity that it points at. */
  readonly link: number | null;
}

/** One component of the selected entity. */
export interface ComponentDetail {
  readonly id: number;
  readonly name: string;
  readonly fields: Listing<FieldRow>;
}

/** A resource, or a member of an open one. */
export interface ResourceRow extends Shown {
  readonly path: Path;
  readonly name: string;
  readonly opens: boolean;
  readonly editable: boolean;
}

/** How often an event is sent. */
export interface EventRow {
  readonly name: string;
  readonly total: number;
  /** Events a second, oldest first. */
  readonly rates: readonly number[];
}

/** The entities of a page that share a table. */
export interface EntityGrid {
  /** The groups of columns. A tag has no fields, and one column. */
  readonly groups: readonly { readonly name: string; readonly fields: readonly string[] }[];
  readonly omittedColumns: number;
  readonly rows: readonly { readonly entity: number; readonly cells: readonly (Shown | null)[] }[];
}

/** What each tab shows. The tabs of the ECS get `null` from an app with no `World`. */
export interface Views {
  readonly systems: { readonly frames: readonly number[]; readonly stages: Listing<StageRow> };
  readonly entities: {
    readonly components: Listing<ComponentRow>;
    readonly total: number;
    readonly page: number;
    readonly grids: readonly EntityGrid[];
    /** Null unless the selected entity is alive. */
    readonly detail: { readonly entity: number; readonly components: Listing<ComponentDetail> } | null;
  } | null;
  readonly tables: {
    readonly entities: number;
    readonly bytes: number;
    readonly tables: Listing<TableRow>;
  } | null;
  readonly resources: Listing<ResourceRow>;
  readonly events: Listing<EventRow>;
  readonly plugins: Listing<{
    readonly name: string;
    readonly requires: Listing<string>;
    readonly built: boolean;
  }>;
}
