import { type Key, key } from '@orrery/containers';

/** Options of `inspectorPlugin`. Each platform ignores those of the other. */
export interface InspectorOptions {
  /** Whether to open as soon as the plugin builds. By default the server does, and the overlay does not. */
  readonly open?: boolean;
  /** Browser: whether a button in the corner opens the overlay. True by default. */
  readonly button?: boolean;
  /** Browser: the `KeyboardEvent.key` that opens and closes the overlay. The backquote by default. */
  readonly hotkey?: string | false;
  /** Node: the port on 127.0.0.1. By default, any free one. */
  readonly port?: number;
  /** Node: takes the page's address, token included. By default it is printed to stderr. */
  readonly onListen?: (url: string) => void;
}

/** Opens and closes the inspector from code. It closes for good when the app ends. */
export interface Inspector {
  /** Whether the overlay is showing, or the server is listening. */
  readonly isOpen: boolean;
  /** The page's address, token included, while the server is listening. */
  readonly url: string | undefined;
  /** Shows the overlay, or starts the server with a new token. Does nothing if it is open. */
  open(): Promise<void>;
  /** Hides the overlay, or stops the server. An app that the inspector paused goes on. */
  close(): Promise<void>;
}

/**
 * The app's inspector. `inspectorPlugin` inserts it.
 *
 * @example
 * ```ts
 * import { App } from '@orrery/app';
 * import { Inspector, inspectorPlugin } from '@orrery/inspector';
 *
 * const inspector = new App().addPlugins(inspectorPlugin({ open: false })).resource(Inspector);
 * await inspector.open();
 * console.log(inspector.isOpen); // true
 * await inspector.close();
 * ```
 */
export const Inspector: Key<Inspector> = /* @__PURE__ */ key('Inspector');
