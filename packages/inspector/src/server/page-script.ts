// The script of the served page. The build bundles it on its own.
import type { Problem, Reply, Request } from '../protocol.js';
import { Panel } from '../ui/panel.js';
import { createSurface } from '../ui/surface.js';

const ENDED: Problem = {
  message: 'The app has ended, or closed its inspector. This is the last that it showed.',
};

const leaving = new AbortController();
const watching = fetch(`/watch${location.search}`, { signal: leaving.signal });

async function ask(request: Request): Promise<Reply> {
  await watching;
  const response = await fetch(`/ask${location.search}`, { method: 'POST', body: JSON.stringify(request) });
  return response.json();
}

const panel = new Panel(createSurface().root, (request) => ask(request).catch(() => ({ error: ENDED })));

// The response ends only when the server goes, or at once with a refusal.
watching
  .then((response) => response.json())
  .then(
    ({ error }: { error: Problem }) => panel.freeze(error),
    () => panel.freeze(ENDED),
  );

// A page that the browser keeps for its Back button must not keep the app traced or paused.
addEventListener('pagehide', () => leaving.abort());
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
