// Binds the parameters of a system, and fetches their values before each run.
import type { TypeKey } from '@orrery/containers';
import { onRejection } from '@orrery/diagnostics/checks';
import type { App } from '../app.js';
import { check } from '../errors.js';
import type { ResourceStore } from '../resource/resource-store.js';
import { isParam, type ParamBinding, type ParamContext, type SystemParam } from '../system/param.js';
import type { System } from '../system/system.js';
import type { Stage } from './stage.js';

/** What the parameters of systems are bound to. */
export interface BindingNeeds {
  /** Only handed on, to parameters and conditions. */
  readonly app: App;
  readonly resources: Pick<ResourceStore, 'values' | 'missing'>;
  defer(job: () => unknown): void;
  report(error: unknown): void;
}

interface BoundParam {
  readonly name: string;
  readonly binding: ParamBinding;
  /** Whether its value is a resource. The failure of a promise that is stored as one is its holder's concern. */
  readonly isResource: boolean;
  value: unknown;
}

const ASYNC_PARAM_HELP = 'Start the async work in a startup hook or a task, and let get() return its result.';

/** The one object that a system is called with in one stage, and the bindings that fill it. */
export class SystemArguments {
  readonly values: Record<string, unknown> = {};
  #params: BoundParam[] = [];
  #missingResource: Error | undefined;
  readonly #needs: BindingNeeds;

  /** Binds every parameter of the system, or none if one refuses. */
  constructor(needs: BindingNeeds, system: System, stage: Stage) {
    this.#needs = needs;
    const { params } = system;
    const allowConflicts = !!system.options.allowConflicts;
    try {
      for (const [name, param] of Object.entries(params)) {
        const isResource = !isParam(param);
        const binding = isResource
          ? this.#bindResource(param, system.name)
          : this.#bindParam(param, { system: system.name, stage, name, params, allowConflicts });
        this.#params.push({ name, binding, isResource, value: undefined });
        this.values[name] = undefined;
      }
    } catch (error) {
      this.release();
      throw error;
    }
  }

  get isEmpty(): boolean {
    return this.#params.length === 0;
  }

  /** Whether `refresh` threw this for a missing resource. Such an error already names the system. */
  isMissingResource(error: unknown): error is Error {
    return error !== undefined && error === this.#missingResource;
  }

  /** Asks each binding for the value of this run. */
  refresh(): void {
    const params = this.#params;
    for (let i = 0; i < params.length; i++) {
      const param = params[i]!;
      const value = param.binding.get();
      // A store by name is slow here, where every system passes, and most values never change.
      if (!Object.is(value, param.value)) this.#store(param, value);
    }
  }

  /** Tells the bindings that the run has thrown. */
  fail(): void {
    for (const { binding } of this.#params) this.#attempt(() => binding.failed?.());
  }

  /** Tells the bindings whether the system is waiting for its plugin to start. */
  setWaiting(isWaiting: boolean): void {
    for (const { binding } of this.#params) binding.setWaiting?.(isWaiting);
  }

  /** What the bindings carry from run to run. */
  memory(): object[] {
    return this.#params.map(({ binding }) => binding.memory?.()).filter((each) => each !== undefined);
  }

  /** Lets each binding carry on from the one of its name in a system that is being replaced. */
  takeOver(previous: SystemArguments): void {
    for (const { name, binding } of this.#params) {
      const old = previous.#params.find((param) => param.name === name);
      if (old) this.#attempt(() => binding.takeOver?.(old.binding));
    }
  }

  /** Disposes the bindings of a system that cannot be running. */
  releaseNow(): void {
    for (const { binding } of this.#params.splice(0)) this.#attempt(() => binding.dispose?.());
  }

  /** Disposes the bindings at the next stage boundary, since the system may be running now. */
  release(): void {
    for (const { binding } of this.#params) if (binding.dispose) this.#needs.defer(() => binding.dispose!());
    this.#params = [];
  }

  #attempt(step: () => unknown): void {
    try {
      onRejection(step(), this.#needs.report);
    } catch (error) {
      this.#needs.report(error);
    }
  }

  #store(param: BoundParam, value: unknown): void {
    this.values[param.name] = param.value = value;
    if (value instanceof Promise && !param.isResource) value.catch(this.#needs.report);
  }

  #bindParam(param: SystemParam, context: ParamContext): ParamBinding {
    const what = `the parameter "${context.name}" of "${context.system}"`;
    const result = param.bindParam(this.#needs.app, context);
    const binding = check.syncResult(`The bindParam of ${what}`, result, ASYNC_PARAM_HELP);
    check.function(`The get of ${what}`, binding?.get);
    return binding;
  }

  #bindResource(key: TypeKey, system: string): ParamBinding {
    const { resources } = this.#needs;
    const { values } = resources;
    return {
      get: () => {
        const value = values.find(key);
        if (value !== undefined || values.has(key)) return value;
        this.#missingResource = resources.missing(key, system);
        throw this.#missingResource;
      },
    };
  }
}
