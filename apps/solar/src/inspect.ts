import type { App } from '@orrery/app';
import { Screen } from './terminal/screen.js';

/** Loads the inspector, and prints its address to stderr. */
export async function addInspector(app: App): Promise<void> {
  const { inspectorPlugin } = await import('@orrery/inspector');
  const onListen = (url: string): void => {
    const line = `Inspector: ${url}`;
    console.error(line);
    // The animation hides whatever was printed before it.
    app.findResource(Screen)?.footer.push(line);
  };
  app.addPlugins(inspectorPlugin({ onListen }));
}
