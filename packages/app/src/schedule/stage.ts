import { checkName } from '../check.js';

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

/** Makes a custom stage, for `app.addStage` or `app.addStartupStage`. */
export function stage(name: string): Stage {
  checkName(name, 'stage');
  return { kind: 'stage', name };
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
  PreStartup: /* @__PURE__ */ stage('PreStartup'),
  Startup: /* @__PURE__ */ stage('Startup'),
  PostStartup: /* @__PURE__ */ stage('PostStartup'),
  First: /* @__PURE__ */ stage('First'),
  PreUpdate: /* @__PURE__ */ stage('PreUpdate'),
  FixedUpdate: /* @__PURE__ */ stage('FixedUpdate'),
  Update: /* @__PURE__ */ stage('Update'),
  PostUpdate: /* @__PURE__ */ stage('PostUpdate'),
  Last: /* @__PURE__ */ stage('Last'),
};
