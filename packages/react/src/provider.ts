import type { App } from '@orrery/app';
import { createContext, createElement, type ReactElement, type ReactNode, useContext, useMemo } from 'react';
import { check, noProvider } from './errors.js';
import { Watcher } from './watch/watcher.js';

/** The props of `AppProvider`. */
export interface AppProviderProps {
  /** The app that the hooks read. The provider neither runs nor stops it. */
  readonly app: App;
  /** An app that stays as the server's was. Hydration reads it, so that `app` may run in the meantime. */
  readonly serverApp?: App;
  readonly children?: ReactNode;
}

interface Provided {
  readonly watcher: Watcher;
  readonly serverWatcher: Watcher | undefined;
}

const AppContext = /* @__PURE__ */ createContext<Provided | undefined>(undefined);

/**
 * Gives an app to the hooks of the components inside it.
 *
 * @example
 * ```tsx
 * import { App, Time } from '@orrery/app';
 * import { AppProvider, useResource } from '@orrery/react';
 * import { renderToString } from 'react-dom/server';
 *
 * const Frame = () => <p>{useResource(Time, (time) => time.frame)}</p>;
 * console.log(renderToString(<AppProvider app={new App()}><Frame /></AppProvider>)); // <p>0</p>
 * ```
 */
export function AppProvider(props: AppProviderProps): ReactElement {
  const { app, serverApp, children } = check.options('AppProvider', props, ['app', 'serverApp', 'children']);
  checkApp('The app', app);
  if (serverApp !== undefined) checkApp('The serverApp', serverApp);
  const value = useMemo(
    () => ({ watcher: Watcher.of(app), serverWatcher: serverApp && Watcher.of(serverApp) }),
    [app, serverApp],
  );
  return createElement(AppContext.Provider, { value }, children);
}

function checkApp(what: string, app: App): void {
  if (typeof app?.addTracer !== 'function') throw check.badArgument(what, 'an App', app);
}

/** What the nearest provider gives. */
export function useProvided(): Provided {
  const provided = useContext(AppContext);
  if (!provided) throw noProvider();
  return provided;
}

/** The app of the nearest provider, for event handlers and effects. What is read through it causes no render. */
export function useApp(): App {
  return useProvided().watcher.app;
}

/** A function that shows what has been written at once, and not with the next frame. A controlled input needs it. */
export function useRefresh(): () => void {
  return useProvided().watcher.refresh;
}
