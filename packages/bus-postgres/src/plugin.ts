import { type App, definePlugin, type PluginFactory } from '@orrery/app';
import { Bus, busPlugin } from '@orrery/bus';
import type { PostgresOptions } from './options.js';
import { attachPostgres, Postgres } from './postgres.js';

/** A replacement's build no longer sees the resource of the plugin that it replaces. */
const latest = /* @__PURE__ */ new WeakMap<App, Postgres>();

/**
 * Gives the app's bus a database, and inserts the resource `Postgres`.
 *
 * @example
 * ```ts needs=postgres
 * import { App } from '@orrery/app';
 * import { busPlugin } from '@orrery/bus';
 * import { Postgres, postgresPlugin } from '@orrery/bus-postgres';
 *
 * const app = new App().addPlugins(busPlugin(), postgresPlugin({ url: process.env.DATABASE_URL }));
 * await app.run(async () => console.log(await app.resource(Postgres).stats()));
 * ```
 */
export const postgresPlugin: PluginFactory<PostgresOptions | undefined> = /* @__PURE__ */ definePlugin({
  name: 'bus-postgres',
  requires: [busPlugin],
  build(app: App, options?: PostgresOptions) {
    const replaced = latest.get(app);
    const postgres = attachPostgres(app.resource(Bus), options);
    if (replaced) postgres.inheritMigrations(replaced);
    const publish = (): void => void latest.set(app, postgres);
    publish();
    app.addUndo({
      detach() {},
      reattach: publish,
      dispose: () => latest.get(app) === postgres && latest.delete(app),
    });
    app.addResource(Postgres, postgres);
  },
});
