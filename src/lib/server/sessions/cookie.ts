/**
 * The session cookie holds Supabase's two tokens and nothing else, so it stays far below the header
 * sizes that proxies allow.
 */
import type { Cookies } from '@sveltejs/kit';
import { cookieOptions } from '../http/cookies';
import type { Tokens } from './tokens';

const NAME = 'lanyard_session';

export function readSessionCookie(cookies: Cookies): Tokens | null {
  const [accessToken, refreshToken] = cookies.get(NAME)?.split('~') ?? [];
  return accessToken && refreshToken ? { accessToken, refreshToken } : null;
}

/** Returns the Set-Cookie header too, for answers that Kit does not add cookies to. */
export function setSessionCookie(cookies: Cookies, tokens: Tokens, expiresAt: string): string {
  const value = `${tokens.accessToken}~${tokens.refreshToken}`;
  const options = cookieOptions({ maxAge: Math.ceil((Date.parse(expiresAt) - Date.now()) / 1000) });
  cookies.set(NAME, value, options);
  return cookies.serialize(NAME, value, options);
}

export function clearSessionCookie(cookies: Cookies): void {
  cookies.delete(NAME, cookieOptions());
}
