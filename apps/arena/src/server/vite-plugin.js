// Serves the game at /play, on the port of Vite's dev server or preview. It is JavaScript since Vite's config imports it.
import { join } from 'node:path';
import { normalizePath, runnerImport } from 'vite';

/** @typedef {import('./server.js').Arena} Arena */

/**
 * Loads the game's server for the first player, and anew after `stop`.
 * @param {import('vite').ViteDevServer | import('vite').PreviewServer} vite
 * @param {import('./origin.js').AllowedHosts | undefined} allowedHosts
 * @returns {() => Promise<void>} `stop`
 */
function serve({ httpServer, config }, allowedHosts = []) {
  /** @type {Promise<Arena> | undefined} */
  let arena;
  const start = async () => {
    /** @type {{ module: typeof import('./server.js') }} */
    const { module } = await runnerImport(join(config.root, 'src/server/server.ts'), { root: config.root });
    return module.startArena({ allowedHosts });
  };
  httpServer?.on('upgrade', async (request, socket, head) => {
    // Node leaves the socket to this event's listeners, whatever its path. An error that none hears ends the process.
    socket.on('error', () => socket.destroy());
    if (request.url !== '/play') {
      // The dev server has a listener of its own, for hot reload.
      if (httpServer.listenerCount('upgrade') === 1) socket.destroy();
      return;
    }
    try {
      arena ??= start();
      (await arena).upgrade(request, socket, head);
    } catch (error) {
      config.logger.error(`The game's server did not start: ${/** @type {Error} */ (error).message}`);
      socket.destroy();
    }
  });
  return async () => {
    const stopping = arena?.catch(() => undefined);
    arena = undefined;
    await (await stopping)?.close();
  };
}

/** @returns {import('vite').Plugin} */
export function arenaServer() {
  return {
    name: 'arena-server',
    configureServer(vite) {
      const stop = serve(vite, vite.config.server.allowedHosts);
      vite.httpServer?.once('close', stop);
      const folders = ['simulation', 'server', 'online'].map((name) => `${vite.config.root}/src/${name}/`);
      // Pages connect again by themselves, and then play by the edited rules.
      vite.watcher.on('change', (file) => {
        if (folders.some((folder) => normalizePath(file).startsWith(folder))) void stop();
      });
    },
    configurePreviewServer(vite) {
      vite.httpServer.once('close', serve(vite, vite.config.preview.allowedHosts));
    },
  };
}
