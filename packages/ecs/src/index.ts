export type { CloneOptions } from './change/clone.js';
export type { Observation } from './change/observe.js';
export { type Command, Commands } from './commands/commands.js';
export {
  type Bundle,
  bundle,
  type ComponentValue,
  type Link,
  type Removable,
  type Spawnable,
} from './definition/bundle.js';
export {
  type Component,
  type ComponentOptions,
  type ComponentType,
  component,
  Disabled,
  isComponent,
} from './definition/component.js';
export type { ComponentFieldType, Defaults, Fields, Values } from './definition/fields.js';
export type { EntityFilter, FilterItem, TargetFilter } from './definition/filter.js';
export {
  ChildOf,
  isRelation,
  type Relation,
  type RelationData,
  type RelationFields,
  type RelationOptions,
  relation,
} from './definition/relation.js';
export { DespawnOnExit } from './despawn-on-exit.js';
export { type Entity, MAX_ENTITIES, NO_ENTITY } from './entity.js';
export {
  type EntityEvent,
  type EntityEventOptions,
  type EntityListener,
  type EventPath,
  entityEvent,
  type PayloadArguments,
} from './events/entity-event.js';
export { isWatched } from './is-watched.js';
export { ecsPlugin } from './plugin.js';
export type { LiveQuery } from './query/live-query.js';
export { type Query, type QueryFilter, query } from './query/query.js';
export { RemovalReader, removed } from './query/removals.js';
export type {
  Chunk,
  ColumnOf,
  Columns,
  EntityColumn,
  ReadonlyColumn,
  Row,
  RowCopy,
  UndefinedIfMaybe,
} from './query/shapes.js';
export { type FieldsOf, maybe, mut, type Term, type TermOf, type Terms } from './query/term.js';
export { Checkpoint } from './rewind/checkpoint.js';
export { type TableStats, type WorldStats, worldStats } from './stats.js';
export { exportEntities, exportWorld } from './transfer/export.js';
export type { ComponentColumns, EntityGroup, WorldLayout } from './transfer/group.js';
export { type EntityMap, type ImportOptions, importEntities } from './transfer/import.js';
export { World, type WorldOptions } from './world.js';
