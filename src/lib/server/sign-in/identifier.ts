import { email } from '$lib/schemas';
import type { Cookies } from '@sveltejs/kit';
import { cookieOptions } from '../http/cookies';

/** What a person signs in as. */
export const identifier = email;

// A cookie keeps the address out of the URL, and brings a reloaded page back to the same step.
const AWAITED = 'lanyard_awaiting_code';

export function awaitCodeFor(cookies: Cookies, value: string): void {
  cookies.set(AWAITED, value, cookieOptions({ path: '/auth', maxAge: 3600 }));
}

export function awaitedIdentifier(cookies: Cookies): string | null {
  return identifier.safeParse(cookies.get(AWAITED)).data ?? null;
}

export function stopAwaitingCode(cookies: Cookies): void {
  cookies.delete(AWAITED, cookieOptions({ path: '/auth' }));
}
