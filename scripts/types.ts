// Writes src/lib/database.types.ts from the migrations. With --check, fails if that would change it.
import { mkdtempDisposable, readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { format } from 'prettier';
import { runSupabaseCli } from '../src/cli/supabase-cli.ts';
import { openDataFolder } from '../src/local/data-folder.ts';
import { startDatabase } from '../src/local/database.ts';
import { createLiteAuth } from '../src/local/lite.ts';
import { applyMigrations } from '../src/local/migrations.ts';
import { packageRoot } from '../src/local/project.ts';

async function generateTypes(): Promise<string> {
  await using scratch = await mkdtempDisposable(join(tmpdir(), 'lanyard-types-'));
  using folder = openDataFolder(scratch.path);
  await using database = await startDatabase(folder, { durable: false });
  const auth = await createLiteAuth(database, folder.secrets);
  await auth[Symbol.asyncDispose]();
  await applyMigrations(database);
  const remote = `--remote=${database.urlFor('postgres')}`;
  const types = await runSupabaseCli(['gen', 'types', '--schema=public', remote]);
  return await format(types, { parser: 'typescript', singleQuote: true, printWidth: 100 });
}

const file = 'src/lib/database.types.ts';
const path = join(packageRoot, file);
try {
  const types = await generateTypes();
  if (!process.argv.includes('--check')) await writeFile(path, types);
  else if (types !== (await readFile(path, 'utf8'))) {
    throw new Error(`${file} is behind the migrations. Run: npm run types`);
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
