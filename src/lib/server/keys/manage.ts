/** API keys, as admins handle them. */
import { day, list, optional, requiredLine } from '$lib/input/schemas';
import { z } from 'zod';
import { grants } from '../access/members';
import { wakeWorker } from '../messaging/worker';
import { hashToken } from '../secrets';
import type { Caller, Member } from '../sessions/session';
import { run } from '../supabase/results';
import { newKey } from './secret';

export const keyTerms = grants.extend({
  name: requiredLine('a name for the key', 60),
  permissions: list(z.string().max(60)),
  expires_on: optional(day).describe('Its last day'),
  for_directory: z.boolean().optional().describe('It may put people in groups that give access'),
});

export const madeKey = z.object({
  id: z.string(),
  key: z.string().describe('A bearer token, shown this once'),
});

export const keyRow = z.object({
  id: z.string(),
  name: z.string(),
  roles: z.array(z.string()),
  modules: z.array(z.string()),
  permissions: z.array(z.string()),
  made_by: z.string().nullable(),
  in_review: z.boolean().describe('Its maker is no longer an admin'),
  expires_on: z.string().nullable(),
  is_expired: z.boolean(),
  created_at: z.string(),
  last_used_at: z.string().nullable(),
  for_directory: z.boolean(),
});

export type KeyRow = z.output<typeof keyRow>;

export async function createKey(
  { db }: Member,
  terms: z.output<typeof keyTerms>,
): Promise<z.output<typeof madeKey>> {
  const key = newKey();
  return { id: await run(db.rpc('create_key', { ...terms, secret_hash: hashToken(key) })), key };
}

export const listKeys = ({ db }: Caller): Promise<KeyRow[]> => run(db.rpc('list_keys'));

export async function revokeKey({ db }: Member, key: string, adopt?: boolean): Promise<void> {
  await run(db.rpc('revoke_key', { key, adopt }));
  if (adopt) wakeWorker();
}
