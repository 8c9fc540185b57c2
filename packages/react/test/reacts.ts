// Loads the package with each supported React, on a DOM, and gives tests what they share.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { App } from '@orrery/app';
import { ecsPlugin, World } from '@orrery/ecs';
import { build } from 'esbuild';
import { Window } from 'happy-dom';
import { afterEach, beforeEach, expect, type MockInstance, onTestFinished, vi } from 'vitest';

const window = new Window();
let displayRequests = new Map();
let lastRequest = 0;
Object.assign(globalThis, {
  window,
  document: window.document,
  requestAnimationFrame(callback) {
    displayRequests.set(++lastRequest, callback);
    return lastRequest;
  },
  cancelAnimationFrame: (request) => displayRequests.delete(request),
});
globalThis.navigator ??= window.navigator;

/** How many callbacks wait for the display's next frame. */
export const waitingForDisplay = () => displayRequests.size;

/** Has the display show some frames. */
export function displayFrames(count) {
  for (let frame = 0; frame < count; frame++) {
    const due = displayRequests;
    displayRequests = new Map();
    for (const callback of due.values()) callback(0);
  }
}

/** React 18 is installed under other names, so it is bundled with the built package. */
async function loadReact18() {
  const root = join(import.meta.dirname, '..');
  const cache = join(root, 'node_modules', '.cache');
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'react-18-'));
  const outfile = join(folder, 'kit.mjs');
  try {
    await build({
      absWorkingDir: root,
      entryPoints: ['test/kit.js'],
      outfile,
      bundle: true,
      format: 'esm',
      platform: 'node',
      tsconfigRaw: {},
      alias: { react: 'react-18', 'react-dom': 'react-dom-18', '@orrery/react': './dist/index.js' },
      external: ['app', 'diagnostics', 'diagnostics/checks', 'ecs'].map((name) => `@orrery/${name}`),
      banner: {
        js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
      },
      logLevel: 'error',
    });
    return await import(pathToFileURL(outfile).href);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function withHelpers(kit) {
  const { React, createRoot, AppProvider } = kit;
  const h = React.createElement;

  /** Does some work, and waits until React has rendered what follows from it. */
  async function act(work) {
    globalThis.IS_REACT_ACT_ENVIRONMENT = true;
    try {
      await React.act(async () => void (await work()));
    } finally {
      globalThis.IS_REACT_ACT_ENVIRONMENT = false;
    }
  }

  class Boundary extends React.Component {
    state = {};
    static getDerivedStateFromError = (error) => ({ error });
    render() {
      return this.state.error
        ? `caught ${this.state.error.code ?? this.state.error.message}`
        : this.props.children;
    }
  }

  /** Mounts an element under a provider, until the test ends. */
  async function mount(app, element) {
    const container = document.createElement('div');
    const root = createRoot(container);
    const render = (next, other = app) => act(() => root.render(h(AppProvider, { app: other }, next)));
    const unmount = () => act(() => root.unmount());
    onTestFinished(unmount);
    await render(element);
    return { container, root, render, unmount, text: () => container.textContent };
  }

  /** Mounts a component that calls `hook(props)`, and records what each of its renders got. */
  async function mountHook(app, hook, props) {
    const renders = [];
    function Probe(given) {
      renders.push(hook(given));
      return null;
    }
    const view = await mount(app, h(Boundary, null, h(Probe, props)));
    const rerender = (next, other) => view.render(h(Boundary, null, h(Probe, next)), other);
    return { ...view, renders, rerender };
  }

  const frame = (app) => act(() => app.update(1 / 60));
  return { ...kit, major: Number.parseInt(React.version, 10), h, act, Boundary, mount, mountHook, frame };
}

/** The package and React's functions, once for each major version. */
export const reacts = [await loadReact18(), await import('./kit.js')].map(withHelpers);
expect(reacts.map(({ major }) => major)).toEqual([18, 19]);

/** An app with a world. */
export function game(...plugins) {
  const app = new App().addPlugins(ecsPlugin(), ...plugins);
  return { app, world: app.resource(World) };
}

let complaints: MockInstance;
let mayComplain = false;

/** For a test in which a component throws, which React prints. */
export function allowComplaints() {
  mayComplain = true;
}

beforeEach(() => {
  mayComplain = false;
  complaints = vi.spyOn(console, 'error').mockImplementation(() => {});
});

// React's warnings, such as of an uncached snapshot or a failed hydration, fail the test.
afterEach(() => {
  const { calls } = complaints.mock;
  complaints.mockRestore();
  if (!mayComplain) expect(calls).toEqual([]);
});
