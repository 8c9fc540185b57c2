import type { Emitter, SubscribeOptions, Subscriber, Subscription } from '@orrery/events';
import { append } from '../graph/append.js';
import { byPlace, type Placed } from '../scope/place.js';
import type { Scope } from '../scope/scope.js';
import type { Scopes } from '../scope/scopes.js';

/** Keeps the subscribers of one event in their places, and lets them leave with their plugins. */
export class Subscribers {
  readonly #emitter: Emitter<unknown, unknown>;
  readonly #scopes: Scopes;
  readonly #onLeave: () => void;
  readonly #places = new WeakMap<Subscription, Placed>();
  /** What each plugin has subscribed, in order. The nth of a replacement is the heir of the old plugin's nth. */
  readonly #ofPlugins = new Map<Scope, Subscription[]>();

  constructor(emitter: Emitter<unknown, unknown>, scopes: Scopes, onLeave: () => void) {
    this.#emitter = emitter;
    this.#scopes = scopes;
    this.#onLeave = onLeave;
    emitter.orderBy((a, b) => byPlace(this.#places.get(a)!, this.#places.get(b)!));
  }

  /** Whether a plugin that has subscribed has yet to leave. While it is being replaced, it counts as no listener. */
  get hasPlugins(): boolean {
    return this.#ofPlugins.size > 0;
  }

  add(subscriber: Subscriber<unknown, unknown>, options: SubscribeOptions | undefined): void {
    const subscription = this.#emitter.on(subscriber, options);
    const scope = this.#scopes.current;
    this.#places.set(subscription, { place: this.#scopes.nextPlace() });
    if (scope) this.#entrust(subscription, scope);
  }

  #entrust(subscription: Subscription, scope: Scope): void {
    const emitter = this.#emitter;
    const position = this.#ofPlugins.get(scope)?.length ?? 0;
    let resume: (() => void) | undefined;
    append(this.#ofPlugins, scope, subscription);
    this.#scopes.own(
      {
        detach: () => {
          resume = emitter.suspend(subscription);
        },
        reattach: () => resume?.(),
        dispose: ({ heirs }) => {
          const heirScope = heirs.get(scope);
          const heir = heirScope && this.#ofPlugins.get(heirScope)?.[position];
          if (heir) emitter.handOver(subscription, heir);
          else subscription.unsubscribe();
          this.#ofPlugins.delete(scope);
          this.#onLeave();
        },
      },
      scope,
    );
  }
}
