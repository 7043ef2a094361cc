import { Constants } from '$lib/database.types';
import { z } from 'zod';
import type { Member } from '../sessions/session';
import { read } from '../supabase/results';

const memberRow = z.object({
  user_id: z.string(),
  full_name: z.string(),
  email: z.string().nullable(),
  phone: z.string().nullable(),
  status: z.enum(Constants.public.Enums.membership_status),
  roles: z.array(z.string()),
  modules: z.array(z.string()),
  created_at: z.string(),
});

export type MemberRow = z.output<typeof memberRow>;

export const memberSort = z.enum(['name', '-name', 'joined', '-joined']).default('name');

export function listMembers(
  { db }: Member,
  query: { page: number; per_page: number; search: string; sort: z.output<typeof memberSort> },
): Promise<{ members: MemberRow[]; total: number }> {
  return read(
    z.object({ members: z.array(memberRow), total: z.number() }),
    db.rpc('list_members', {
      page_size: query.per_page,
      skip: (query.page - 1) * query.per_page,
      search: query.search,
      sort: query.sort,
    }),
  );
}
