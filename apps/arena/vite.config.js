import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { arenaServer } from './src/server/vite-plugin.js';

export default defineConfig({
  base: './',
  plugins: [react(), arenaServer()],
  server: { host: '127.0.0.1' },
  worker: { format: 'es' },
  // React and the kernel compiler together are above the default limit.
  build: { chunkSizeWarningLimit: 1000 },
});
