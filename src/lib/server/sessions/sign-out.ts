import type { RequestEvent } from '@sveltejs/kit';
import { run } from '../supabase/results';
import { clearSessionCookie } from './cookie';
import { discardAtAuth } from './tokens';

/** Ends this device's session and no other. */
export async function signOut({ locals, cookies }: RequestEvent): Promise<void> {
  if (locals.session) {
    await run(locals.session.db.rpc('sign_out'));
    await discardAtAuth(locals.session.accessToken);
    locals.session = null;
  }
  clearSessionCookie(cookies);
}
