import { requireDatabaseUrl } from './backend.ts';
import type { Command } from './command.ts';
import { runSupabaseCli } from './supabase-cli.ts';

export const command: Command = {
  help: `
Usage: lanyard migrate

Applies the missing migrations to the database at SUPABASE_DB_URL, through the Supabase CLI.
The embedded stack needs no such step: it migrates as it starts.
`,
  async run() {
    const url = URL.parse(requireDatabaseUrl());
    if (!url) throw new Error('SUPABASE_DB_URL is not a postgresql:// address.');
    // Other users of this machine can read a command line, but not its environment.
    const PGPASSWORD = decodeURIComponent(url.password);
    url.password = '';
    await runSupabaseCli(
      ['db', 'push', '--include-all', '--skip-vault', '--yes', `--remote=${url}`],
      {
        ...(PGPASSWORD && { PGPASSWORD }),
      },
    );
    console.log('The database is up to date.');
  },
};
