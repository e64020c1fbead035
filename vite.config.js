// The window. scripts/bundles.js builds the rest.
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  root: fileURLToPath(new URL('renderer', import.meta.url)),
  plugins: [react()],
  // electron/shell/page.ts puts a fresh nonce in its place.
  html: { cspNonce: '__NONCE__' },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    target: 'chrome146',
    // The content policy takes no fonts as data: URLs.
    assetsInlineLimit: 0,
    // It loads from the disk, so one large file is the quickest. The map's fine outlines are the largest.
    chunkSizeWarningLimit: 4_000,
    reportCompressedSize: false,
  },
});
