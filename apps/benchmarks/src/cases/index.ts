import type { Case } from '../harness/case.js';
import { appCases } from './app/cases.js';
import { bundleCases } from './bundles/cases.js';
import { busCases } from './bus/cases.js';
import { containerCases } from './containers/cases.js';
import { ecsCases } from './ecs/cases.js';
import { eventCases } from './events/cases.js';
import { kernelCases } from './kernels/cases.js';
import { reactCases } from './react/cases.js';
import { replicationCases } from './replication/cases.js';
import { rollbackCases } from './rollback/cases.js';
import { scaleCases } from './scale/cases.js';

/** Every case, in the order in which they run. */
export const cases: readonly Case[] = [
  ...ecsCases,
  ...kernelCases,
  ...eventCases,
  ...busCases,
  ...appCases,
  ...reactCases,
  ...rollbackCases,
  ...replicationCases,
  ...scaleCases,
  ...bundleCases,
  ...containerCases,
];
