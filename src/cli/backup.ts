import { existsSync } from 'node:fs';
import { rename, writeFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { reachEmbedded, requireEmbeddedData } from './backend.ts';
import type { Command } from './command.ts';
import { takeSnapshot } from './snapshot.ts';

export const command: Command = {
  help: `
Usage: lanyard backup FILE

Writes the embedded data in LANYARD_DATA to a new file. Lanyard may be running. The file holds
personal data and password hashes: keep it as safe as the data folder.
`,
  arguments: ['FILE'],
  async run([file = '']) {
    if (existsSync(file)) throw new Error(`${file} exists already. Choose another name.`);
    await using resources = new AsyncDisposableStack();
    const { databaseUrl } = await reachEmbedded(requireEmbeddedData(), resources);
    const snapshot = await takeSnapshot(databaseUrl);
    // Under another name until it is whole.
    await writeFile(`${file}.part`, gzipSync(JSON.stringify(snapshot)), {
      mode: 0o600,
      flush: true,
    });
    await rename(`${file}.part`, file);
    console.log(`Wrote ${file}.`);
  },
};
