import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  server: {
    host: '127.0.0.1',
    // Browsers share memory with workers only on a page that has these.
    headers: { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' },
  },
  worker: { format: 'es' },
  // three.js alone is above the default limit.
  build: { chunkSizeWarningLimit: 1000 },
});
