import { App } from '@orrery/app';
import { World } from '@orrery/ecs';
import { load, save } from '@orrery/snapshot';
import { allAsteroids, bodiesOf, Clock, Extent, simulationPlugins } from '@orrery/solar/simulation';
import { element } from '../element.js';
import { badFile, messageOf } from '../errors.js';
import { markReplaced } from '../playback/plugin.js';
import { formatCount } from './figures.js';
import { showNotice } from './notice.js';

const MAX_MIB = 256;

/** The survivors of the terminal demo's largest belt keep their high slots. */
const LIMITS = { maxSlot: 2 ** 24 };

/** Connects Save and Load, and lets a file be dropped on the page. */
export function addFiles(app: App, onLoaded: () => void): void {
  const picker = element<HTMLInputElement>('#file');
  const open = (file: File | undefined): void => {
    if (file) app.track(loadFile(app, file).then(onLoaded));
  };
  element('#save').addEventListener('click', () => app.track(saveFile(app)));
  element('#load').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    open(picker.files?.[0]);
    // Or choosing the same file again would be no change.
    picker.value = '';
  });
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    if (event.dataTransfer?.files.length) event.preventDefault();
    open(event.dataTransfer?.files[0]);
  });
}

async function saveFile(app: App): Promise<void> {
  const href = URL.createObjectURL(new Blob([save(app)], { type: 'application/octet-stream' }));
  const download = `solar-${app.resource(Clock).steps}.orrery`;
  Object.assign(document.createElement('a'), { href, download }).click();
  // Nothing tells the page when the browser has taken the bytes.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  showNotice(`Saved ${download}.`);
}

async function loadFile(app: App, file: File): Promise<void> {
  if (file.size > MAX_MIB * 2 ** 20) throw badFile(file.name, `It is larger than ${MAX_MIB} MiB.`);
  let usable: boolean;
  try {
    const bytes = await file.arrayBuffer();
    usable = holdsSolarSystem(bytes);
    if (usable) load(app, bytes, LIMITS);
  } catch (cause) {
    throw badFile(file.name, messageOf(cause), cause);
  }
  if (!usable) throw badFile(file.name, 'It is a snapshot, but not of a solar system.');
  markReplaced(app);
  const { count } = app.resource(World).query(allAsteroids);
  showNotice(`Loaded ${file.name}, with ${formatCount(count)} asteroids.`);
}

/** Tries a snapshot on a spare app, since that of an empty world, say, loads well and leaves nothing to show. */
function holdsSolarSystem(bytes: ArrayBuffer): boolean {
  const spare = new App().addPlugins(simulationPlugins({ asteroids: 0, compute: { backend: 'js' } }));
  spare.removeResource(Extent);
  load(spare, bytes, LIMITS);
  const bodies = bodiesOf(spare.resource(World));
  const finite = bodies.every(({ name: _, ...numbers }) => Object.values(numbers).every(Number.isFinite));
  return bodies.length > 0 && finite && (spare.findResource(Extent)?.outer ?? 0) > 0;
}
