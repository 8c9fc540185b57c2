// The plugins that are replaced when their code is edited.
export { controlsPlugin } from './controls/plugin.js';
export { onlinePlugin } from './online/plugin.js';
export { simulationPlugin } from './simulation/plugin.js';
export { viewPlugin } from './view/plugin.js';
