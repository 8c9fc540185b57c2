import { type ComponentType, type Fields, isComponent } from '@orrery/ecs';
import { check } from '../errors/check.js';

/** For some `'f32'` and `'f64'` fields of a component: the step to whose multiples they are rounded. */
export type Steps<F extends Fields> = {
  readonly [K in keyof F as F[K] extends 'f32' | 'f64' ? K : never]?: number;
};

/** A component whose fields are rounded as they are sent. It stands in a publisher's list for the component. */
export class Quantized {
  /** @internal */
  constructor(
    readonly component: ComponentType,
    /** @internal */
    readonly steps: ReadonlyMap<string, number>,
  ) {}
}

/**
 * Has fields sent as the nearest multiple of a step. That takes fewer bytes, and none for a change that
 * rounds to the same multiple.
 *
 * @example
 * ```ts
 * import { component, World } from '@orrery/ecs';
 * import { Publisher, quantize } from '@orrery/replica';
 *
 * const Position = component('Position', { x: 'f32', y: 'f32' });
 * new Publisher(new World(), [quantize(Position, { x: 0.01, y: 0.01 })]);
 * ```
 */
export function quantize<F extends Fields>(component: ComponentType<F>, steps: Steps<NoInfer<F>>): Quantized {
  if (!isComponent(component))
    throw check.badArgument('The component', 'what component() returned', component);
  if (steps === undefined) throw check.badArgument('The steps', 'an object of fields and numbers', steps);
  const { name, fields } = component as ComponentType;
  const floats = Object.keys(fields).filter((field) => fields[field] === 'f32' || fields[field] === 'f64');
  const given = check.options(`quantize(${name})`, steps as Record<string, number | undefined>, floats);
  const checked = new Map<string, number>();
  for (const [field, step] of Object.entries(given)) {
    if (step === undefined) continue;
    if (!Number.isFinite(step) || step <= 0)
      throw check.badArgument(`The step of ${name}.${field}`, 'a finite number above 0', step);
    checked.set(field, step);
  }
  return new Quantized(component, checked);
}

/** From this many steps on, a value is sent as it is. */
export const MAX_STEPS: number = 2 ** 48;

/** The nearest multiple of a step, or the value itself if it has none. */
export function roundToStep(value: number, step: number): number {
  const steps = Math.round(value / step);
  // Adding 0 turns -0 into 0.
  const rounded = steps * step + 0;
  return Math.abs(steps) < MAX_STEPS && Number.isFinite(Math.fround(rounded)) ? rounded : value;
}
