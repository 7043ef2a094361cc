/** What a manager's home page asks them to do. */
import { Constants } from '$lib/database.types';
import { z } from 'zod';
import type { Member } from '../sessions/session';
import { read } from '../supabase/results';

export const attentionItems = z.array(
  z.object({
    kind: z.enum(Constants.public.Enums.attention_kind),
    what: z.string().nullable().describe('Which sort of thing is held, or why somebody is stuck'),
    id: z.string().nullable().describe('The card, code, invitation, import, key or connection'),
    user_id: z.string().nullable(),
    name: z.string().nullable(),
    identifier: z.string().nullable(),
    since: z.string(),
    detail: z
      .string()
      .nullable()
      .describe("The issuer's name, the mail server's words, or the last day"),
    may_act: z.boolean(),
  }),
);

export type AttentionItem = z.output<typeof attentionItems>[number];

/** The first `most` of each kind, most pressing first. */
export function listAttention({ db }: Member, most: number): Promise<AttentionItem[]> {
  return read(attentionItems, db.rpc('needs_attention', { most }));
}
