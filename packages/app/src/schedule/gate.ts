import type { App } from '../app.js';
import { holds } from '../system/conditions.js';
import type { Condition } from '../system/rules.js';

/** The conditions of a system or a set. They are asked once in each pass of a stage, however many systems share them. */
export class Gate {
  readonly #conditions: readonly Condition[];
  #askedInPass = 0;
  #open = false;

  constructor(conditions: readonly Condition[]) {
    this.#conditions = [...conditions];
  }

  isOpen(app: App, pass: number): boolean {
    if (this.#askedInPass === pass) return this.#open;
    const conditions = this.#conditions;
    let held = 0;
    while (held < conditions.length && holds(conditions[held]!, app)) held++;
    this.#open = held === conditions.length;
    this.#askedInPass = pass;
    return this.#open;
  }
}
