import { z } from 'zod';
import { serviceDb } from '../supabase/clients';
import { read } from '../supabase/results';

const toSend = z.object({
  code: z.string(),
  full_name: z.string(),
  expires_at: z.string(),
  company: z.string(),
  time_zone: z.string(),
  inviter: z.string().nullable(),
});

/** What an invitation's messages say, or null if it is no longer worth sending. */
export function invitationToSend(id: string): Promise<z.output<typeof toSend> | null> {
  return read(toSend.nullable(), serviceDb().rpc('invitation_to_send', { invitation_id: id }));
}
