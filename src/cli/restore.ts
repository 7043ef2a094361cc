import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { dataFolderPath, openDataFolder } from '../local/data-folder.ts';
import { listAppliedVersions } from '../local/migrations.ts';
import { listMigrations } from '../local/project.ts';
import { startStack } from '../local/stack.ts';
import type { Command } from './command.ts';
import { createSupabase } from './rpc.ts';
import { loadSnapshot, snapshotSchema, type Snapshot } from './snapshot.ts';

function readBackup(file: string): Snapshot {
  const bytes = readFileSync(file);
  try {
    return snapshotSchema.parse(JSON.parse(gunzipSync(bytes).toString()));
  } catch (cause) {
    throw new Error(`${file} is not a Lanyard backup, or is damaged.`, { cause });
  }
}

export const command: Command = {
  help: `
Usage: lanyard restore FILE

Fills the data folder LANYARD_DATA, which must be new, from a backup. It never overwrites data.
Everybody has to sign in again.
`,
  arguments: ['FILE'],
  async run([file = '']) {
    const snapshot = readBackup(file);
    const known = listMigrations().map(({ version }) => version);
    if (!snapshot.migrations.every((version) => known.includes(version))) {
      throw new Error(`${file} was made by a newer Lanyard. Upgrade this one first.`);
    }

    // The rows go into the schema that they came from. The next start migrates them.
    using folder = openDataFolder(dataFolderPath());
    await using stack = await startStack(folder, snapshot.migrations);
    const { ownerDatabaseUrl, supabaseUrl } = stack.addresses;
    const supabase = createSupabase(folder.secrets.secretKey, supabaseUrl);
    const fits =
      (await listAppliedVersions(stack.database.sql)).length === snapshot.migrations.length;
    if (!fits || !(await loadSnapshot(snapshot, ownerDatabaseUrl, supabase))) {
      throw new Error(`${folder.path} already holds data. Set LANYARD_DATA to a new folder.`);
    }
    console.log(`Restored ${file} into ${folder.path}.`);
  },
};
