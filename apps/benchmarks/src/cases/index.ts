import type { Case } from '../harness/case.js';
import { ecsCases } from './ecs/cases.js';

/** Every case, in the order in which they run. */
export const cases: readonly Case[] = [...ecsCases];
