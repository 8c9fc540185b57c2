import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  plugins: [react()],
  server: {
    // Kernels get threads only on a page that has these. `vite preview` sends them too, and so should your host.
    headers: { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' },
  },
  worker: { format: 'es' },
  // React and the compiler of kernels together are above the default limit.
  build: { chunkSizeWarningLimit: 1000 },
});
