import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';

export default defineConfig({
  root: 'renderer',
  plugins: [vue()],
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    target: 'es2023',
    // The content policy allows no fonts in data addresses.
    assetsInlineLimit: 0,
    // The files come from this machine, so their size matters little.
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
  },
});
