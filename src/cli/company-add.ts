import { z } from 'zod';
import { openBackend } from './backend.ts';
import { UsageError, type Command } from './command.ts';
import { localTimeZone } from './first-run.ts';
import { describeInvitation, readEmail } from './invite.ts';
import { callDatabase } from './rpc.ts';

export const command: Command = {
  help: `
Usage: lanyard company add NAME --admin EMAIL [--time-zone ZONE]

Adds a company and invites its first admin.

  --admin EMAIL      The admin's address
  --time-zone ZONE   Such as Europe/London. This machine's by default
`,
  arguments: ['NAME'],
  options: { admin: { type: 'string' }, 'time-zone': { type: 'string' } },
  async run([typed = ''], options) {
    const name = typed.replace(/\s+/g, ' ').trim();
    if (!name || name.length > 120) throw new UsageError('NAME must have 1 to 120 characters.');
    if (!options.admin) throw new UsageError('--admin EMAIL is missing.');
    const email = readEmail(String(options.admin));

    await using _backend = await openBackend();
    const { code } = await callDatabase(
      'create_company',
      { name, admin_email: email, time_zone: options['time-zone'] ?? localTimeZone() },
      z.object({ code: z.string() }),
    );
    console.log(describeInvitation(email, name, code));
  },
};
