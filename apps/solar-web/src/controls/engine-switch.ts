import { type App, system } from '@orrery/app';
import { Compute } from '@orrery/compute';
import { element, setText } from '../element.js';
import { ENGINES, Engines } from '../playback/engines.js';
import { Present } from '../playback/plugin.js';
import { every } from './every.js';

/** Connects the choice of engine, and shows the time of a step beside each. */
export function addEngineSwitch(app: App): void {
  const engines = app.resource(Engines);
  const rows = ENGINES.map((engine) => {
    const row = element(`#engine-${engine}`);
    const radio = element<HTMLInputElement>('input', row);
    radio.addEventListener('change', () => app.track(engines.use(engine)));
    return { engine, row, radio, name: element('.name', row), time: element('.time', row) };
  });

  const showEngines = system(
    'showEngines',
    { compute: Compute },
    ({ compute }) => {
      const slowest = Math.max(...Object.values(engines.stepMs));
      for (const { engine, row, radio, name, time } of rows) {
        const [ms, obstacle] = [engines.stepMs[engine], engines.obstacles[engine]];
        const idle = engine === engines.wanted && engine !== engines.current ? 'starting' : '–';
        radio.checked = engine === engines.wanted;
        radio.disabled = obstacle !== undefined;
        setText(time, obstacle ?? (ms === undefined ? idle : `${ms.toFixed(ms < 10 ? 2 : 1)} ms`));
        row.style.setProperty('--share', `${ms ? (100 * ms) / slowest : 0}%`);
        if (engine === 'threads' && compute.threads > 1) setText(name, `SIMD + ${compute.threads} threads`);
      }
    },
    { runIf: every(250) },
  );
  app.addSystems(Present, showEngines);
}
