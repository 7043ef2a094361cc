#!/usr/bin/env node
// The one file that must run on Node 20. It hands over to the Node 24 that Lanyard depends on.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { fileURLToPath } from 'node:url';
import { findNode } from './find-node.js';

const node = findNode();

if (node === process.execPath) {
  module.enableCompileCache();
  // Node runs TypeScript in a checkout but not under node_modules, so the package ships a bundle.
  const source = new URL('../src/cli/main.ts', import.meta.url);
  await import(existsSync(source) ? source.href : '../dist/cli/main.js');
} else {
  // The IPC channel carries nothing. It closes when this process dies, however that happens.
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
}
