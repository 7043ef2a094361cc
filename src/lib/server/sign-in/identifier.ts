import { normalizeEmail, normalizePhone } from '$lib/identifiers';
import { normalized } from '$lib/schemas';
import type { Cookies } from '@sveltejs/kit';
import { cookieOptions } from '../http/cookies';

/** What a person signs in as. No company is known yet, so a number needs its country code. */
export const identifier = normalized(
  (typed) => normalizeEmail(typed) ?? normalizePhone(typed),
  'Enter an email address, or a mobile number with its country code, such as +44.',
);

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
