import { createClient, type SupabaseClient } from '@supabase/supabase-js';
import type { z } from 'zod';

export function createSupabase(key: string, url = process.env.SUPABASE_URL ?? ''): SupabaseClient {
  return createClient(url, key, { auth: { persistSession: false, autoRefreshToken: false } });
}

const REFUSALS: Record<string, string> = {
  invalid_time_zone: 'That is not a time zone. Give a name like Europe/London.',
  company_ambiguous: 'There are several companies. Say which one with --company NAME.',
  company_not_found: 'There is no such company.',
};

/** Calls a database function with the secret key, and words a failure for the operator. */
export async function callDatabase<T>(
  name: string,
  args: Record<string, unknown>,
  answer: z.ZodType<T>,
): Promise<T> {
  const { SUPABASE_URL, SUPABASE_SECRET_KEY = '' } = process.env;
  const { data, error, status } = await createSupabase(SUPABASE_SECRET_KEY).rpc(name, args);
  if (!error) return answer.parse(data);

  if (error.code?.startsWith('PT')) throw new Error(REFUSALS[error.message] ?? error.message);
  if (error.code === 'PGRST202') {
    throw new Error("The database lacks Lanyard's migrations. Run: lanyard migrate");
  }
  if (status === 401 || status === 403) {
    throw new Error(`SUPABASE_SECRET_KEY is not the secret key of ${SUPABASE_URL}.`);
  }
  throw new Error(`SUPABASE_URL: ${SUPABASE_URL} did not answer as expected (${error.message}).`);
}

export function invitationLink(code: string): string {
  return new URL(`/auth/invite?code=${code}`, process.env.ORIGIN).href;
}
