import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The path of a Node that can run Lanyard: this one, or else the one in the npm package `node`. */
export function findNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 24 || (major === 24 && minor >= 15)) return process.execPath;

  const require = createRequire(import.meta.url);
  const manifest = require.resolve('node/package.json');
  const node = join(dirname(manifest), require(manifest).bin.node);
  if (existsSync(node)) return node;

  console.error('Lanyard needs Node 24, and its own copy is missing. Run: npm rebuild node');
  process.exit(1);
}
