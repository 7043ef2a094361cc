// Bundles the `lanyard` command into dist/cli for the package. That is as deep as src/cli and
// src/local are, so paths to the package's root hold in both.
import { join } from 'node:path';
import { build } from 'vite';

await build({
  root: join(import.meta.dirname, '..'),
  configFile: false,
  publicDir: false,
  logLevel: 'warn',
  build: {
    ssr: 'src/cli/main.ts',
    target: 'node24',
    outDir: 'dist/cli',
    rolldownOptions: { output: { chunkFileNames: '[name]-[hash].js' } },
  },
});
