import { Window } from 'happy-dom';
import { createElement, memo, type ReactElement } from 'react';
import type { Workload } from '../../harness/case.js';

/** What a library brings to the list. */
export interface Binding<Entity> {
  readonly entities: readonly Entity[];
  provide(list: ReactElement): ReactElement;
  useScore(entity: Entity): number;
  /** Runs one frame of the simulation. */
  frame(): void;
  close(): unknown;
}

/** Mounts the list with react-dom. A step is a frame, with all the rendering that follows from it. */
export async function scoreList<Entity>(binding: Binding<Entity>): Promise<Workload> {
  const { entities, useScore } = binding;
  const window = new Window();
  // react-dom looks for these as it loads.
  const globals = { window, document: window.document, navigator: window.navigator };
  const lacking = Object.entries(globals).filter(([name]) => !(name in globalThis));
  Object.assign(globalThis, Object.fromEntries(lacking));
  const { flushSync } = await import('react-dom');
  const { createRoot } = await import('react-dom/client');

  let renders = 0;
  const Row = memo(({ index }: { index: number }) => {
    renders++;
    return createElement('li', null, useScore(entities[index]!));
  });
  const rows = entities.map((_, index) => createElement(Row, { key: index, index }));
  const page = window.document.createElement('main') as unknown as HTMLElement;
  const root = createRoot(page);
  flushSync(() => root.render(binding.provide(createElement('ul', null, rows))));
  await new Promise(setImmediate);
  renders = 0;

  return {
    // Async, so that the microtasks which a library leaves behind are timed too.
    step: async () => flushSync(binding.frame),
    read: () => [...Array.from(page.querySelectorAll('li'), (row) => Number(row.textContent)), renders],
    async close() {
      root.unmount();
      await binding.close();
      // React has a last task to run, which reads `window`.
      await new Promise(setImmediate);
      for (const [name] of lacking) Reflect.deleteProperty(globalThis, name);
      await window.happyDOM.close();
    },
  };
}
