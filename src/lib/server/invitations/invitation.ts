import { Constants } from '$lib/database.types';
import { z } from 'zod';
import { settings } from '../settings';

export const invitationStatus = z.enum(Constants.public.Enums.invitation_status);

const shared = z.object({
  id: z.string(),
  user_id: z.string(),
  code: z.string(),
  full_name: z.string(),
  status: invitationStatus,
  delivery: z.enum(Constants.public.Enums.delivery_status),
  invited_by: z.string().nullable(),
  send_count: z.number(),
  last_sent_at: z.string().nullable(),
  created_at: z.string(),
  expires_at: z.string(),
});

/** An invitation as the database returns it. */
export const invitationRow = shared.extend({ identifier: z.string() });

/** An invitation as pages and JSON routes show it. */
export const invitation = shared.extend({ email: z.string(), url: z.string() });
export type Invitation = z.output<typeof invitation>;

export function inviteUrl(code: string): string {
  return `${settings().ORIGIN}/auth/invite?code=${code}`;
}

export function toInvitation({ identifier, ...row }: z.output<typeof invitationRow>): Invitation {
  return { ...row, email: identifier, url: inviteUrl(row.code) };
}
