import { defineConfig } from 'vite';

/** Browsers share memory with workers only on a page that has these. */
const isolation = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export default defineConfig({
  base: './',
  server: { host: '127.0.0.1', headers: isolation },
  preview: {
    headers: {
      ...isolation,
      'Content-Security-Policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
    },
  },
  worker: { format: 'es' },
  build: {
    // A policy of `default-src 'self'` refuses data URLs.
    assetsInlineLimit: 0,
    // The inspector and error messages name a resource by its class.
    rolldownOptions: { output: { keepNames: true } },
  },
});
