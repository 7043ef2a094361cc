import { z } from 'zod';
import { callDatabase, invitationLink } from './rpc.ts';

/** On an empty install, opens the way in for the first admin and returns what to tell them. */
export async function prepareFirstRun(): Promise<string | undefined> {
  const email = process.env.LANYARD_ADMIN_EMAIL?.trim();
  if (!email) {
    const token = await callDatabase('open_setup', {}, z.string().nullable());
    if (!token) return;
    const link = new URL(`/setup?token=${token}`, process.env.ORIGIN);
    return `Set up your company with this link. It works once:\n${link}`;
  }

  const company = await callDatabase(
    'create_company',
    { name: 'My company', time_zone: localTimeZone(), admin_email: email, only_if_first: true },
    z.object({ code: z.string() }).nullable(),
  );
  if (company) return `An invitation is on its way to ${email}:\n${invitationLink(company.code)}`;
}

export function localTimeZone(): string {
  return Intl.DateTimeFormat().resolvedOptions().timeZone;
}
