export { App } from './app.js';
export { type EventWriter, reader, writer } from './event/event-params.js';
export type {
  AppOptions,
  Failure,
  Hook,
  HookOptions,
  Phase,
  Runner,
  ShutdownHook,
} from './lifecycle/hooks.js';
export { addSession, type Session } from './lifecycle/session.js';
export { Logger, type LogLevel, type LogMethod } from './log/logger.js';
export { type LoggerOptions, loggerPlugin } from './log/logger-plugin.js';
export { minimalPlugins } from './plugin/minimal-plugins.js';
export {
  type ConfiguredPlugin,
  definePlugin,
  type Plugin,
  type PluginFactory,
  type PluginHandle,
} from './plugin/plugin.js';
export { type PluginGroup, pluginGroup } from './plugin/plugin-group.js';
export type { ResourceEntries } from './resource/resource-store.js';
export { type NamedType, TypeRegistry } from './resource/type-registry.js';
export type { RunnerOptions } from './runner/keep-going.js';
export { runAnimationFrames, runLoop, runOnce, runUntil } from './runner/runners.js';
export type { ActivateOptions } from './schedule/activation.js';
export { activateSystem, configureSystems, deactivateSystem } from './schedule/app-functions.js';
export { Stage, type StagePosition, stage } from './schedule/stage.js';
export { comparePlaces, type Place } from './scope/place.js';
export type { Undo } from './scope/undo.js';
export { inState, onEnter, onExit, type State, type StateType, state } from './state/state.js';
export { StateCleanup } from './state/state-cleanup.js';
export { reenter } from './state/state-machine.js';
export { statePlugin } from './state/state-plugin.js';
export { driveFixedSteps, type FixedSteps, type SentEvent } from './steps/drive-fixed-steps.js';
export { type SubAppOptions, subAppPlugin } from './sub-app/sub-app-plugin.js';
export { local, optional } from './system/builtin-params.js';
export { and, not, or } from './system/conditions.js';
export type { ParamBinding, ParamContext, Params, ParamValues, SystemParam } from './system/param.js';
export {
  type Chain,
  type Condition,
  chain,
  type ScheduleOptions,
  type SystemSet,
  systemSet,
} from './system/rules.js';
export { type System, type SystemOptions, system } from './system/system.js';
export type { Task, TaskOptions, TaskStatus } from './task/task.js';
export { Tasks, tasksPlugin } from './task/tasks.js';
export { every } from './time/every.js';
export { Time } from './time/time.js';
export {
  type Cooldown,
  cooldown,
  type Timer,
  tickCooldown,
  tickOnce,
  tickRepeating,
  timer,
} from './time/timer.js';
export type { AppDescription } from './trace/describe.js';
export { toMermaid } from './trace/mermaid.js';
export { Telemetry } from './trace/telemetry.js';
export type { Tracer } from './trace/tracer.js';
