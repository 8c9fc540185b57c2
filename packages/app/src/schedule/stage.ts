// What a stage is, and the default stages.
import { keepIdentity } from '@orrery/diagnostics/checks';
import { checkName } from '../arguments.js';
import { builtInId } from '../copies/built-in.js';

/** A step of the schedule that systems are added to. Its identity is the stage. */
export interface Stage {
  readonly kind: 'stage';
  readonly name: string;
}

/** Where a stage goes. With neither `before` nor `after`, it goes last. */
export interface StagePosition {
  readonly before?: Stage;
  readonly after?: Stage;
}

/**
 * Makes a custom stage, for `app.addStage` or `app.addStartupStage`.
 *
 * @example
 * ```ts
 * import { App, Stage, stage, system } from '@orrery/app';
 *
 * const Render = stage('Render');
 * const app = new App().addStage(Render, { after: Stage.PostUpdate });
 * app.addSystems(Render, system('draw', {}, () => console.log('draw'))).update();
 * ```
 */
export function stage(name: string): Stage {
  checkName(name, 'stage');
  return keepIdentity<Stage>('stage', { kind: 'stage', name });
}

function defaultStage(name: string): Stage {
  // Not enumerable, so that a copy made by spreading is a stage of its own.
  return Object.defineProperty(stage(name), 'orreryId', { value: name });
}

/** Whether it is `Stage.FixedUpdate`, of any installed copy. */
export function isFixedUpdate(stage: Stage): boolean {
  return builtInId(stage) === 'FixedUpdate';
}

/** The default stages. The first three run once, the others in every frame. */
export const Stage: {
  readonly PreStartup: Stage;
  readonly Startup: Stage;
  readonly PostStartup: Stage;
  readonly First: Stage;
  readonly PreUpdate: Stage;
  /** Runs once for each `time.fixedDelta` that has passed: not at all in some frames, often in others. */
  readonly FixedUpdate: Stage;
  readonly Update: Stage;
  readonly PostUpdate: Stage;
  readonly Last: Stage;
} = {
  PreStartup: /* @__PURE__ */ defaultStage('PreStartup'),
  Startup: /* @__PURE__ */ defaultStage('Startup'),
  PostStartup: /* @__PURE__ */ defaultStage('PostStartup'),
  First: /* @__PURE__ */ defaultStage('First'),
  PreUpdate: /* @__PURE__ */ defaultStage('PreUpdate'),
  FixedUpdate: /* @__PURE__ */ defaultStage('FixedUpdate'),
  Update: /* @__PURE__ */ defaultStage('Update'),
  PostUpdate: /* @__PURE__ */ defaultStage('PostUpdate'),
  Last: /* @__PURE__ */ defaultStage('Last'),
};
