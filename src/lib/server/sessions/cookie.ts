/**
 * The session cookie, in the format of @supabase/ssr. It holds Supabase's tokens and no user, so it
 * stays far below the header sizes that proxies allow.
 */
import { combineChunks, isChunkLike, stringFromBase64URL } from '@supabase/ssr';
import type { Cookies } from '@sveltejs/kit';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { cookieOptions } from '../http/cookies';
import { SESSION_COOKIE } from '../supabase/clients';
import type { Grant, Tokens } from './tokens';

const ENCODED = 'base64-';

const stored = z.object({ access_token: z.string().min(1), refresh_token: z.string().min(1) });

function decode(value: string): Tokens | null {
  if (!value.startsWith(ENCODED)) {
    // Browsers that signed in to the first release hold the two tokens side by side.
    const [accessToken, refreshToken] = value.split('~');
    return accessToken && refreshToken ? { accessToken, refreshToken } : null;
  }
  try {
    const session = stored.parse(JSON.parse(stringFromBase64URL(value.slice(ENCODED.length))));
    return { accessToken: session.access_token, refreshToken: session.refresh_token };
  } catch {
    return null;
  }
}

/** A browser sends the same cookie for an hour. This says nothing of whether its tokens are good. */
const decoded = new LRUCache<string, Tokens>({
  maxSize: 10_000_000,
  sizeCalculation: (_, value) => value.length,
});

/** With the package's helpers and not its client, which costs more to make than the gate can spare. */
export async function readSessionCookie(cookies: Pick<Cookies, 'get'>): Promise<Tokens | null> {
  const value = await combineChunks(SESSION_COOKIE, (name) => cookies.get(name));
  if (!value) return null;
  const known = decoded.get(value);
  if (known) return known;
  const tokens = decode(value);
  if (tokens) decoded.set(value, tokens);
  return tokens;
}

/** Returns the Set-Cookie headers too, for answers that Kit does not add cookies to. */
export function setSessionCookie(cookies: Cookies, { chunks }: Grant, expiresAt: string): string[] {
  const options = cookieOptions({ maxAge: Math.ceil((Date.parse(expiresAt) - Date.now()) / 1000) });
  clearSessionCookie(cookies);
  return chunks.map(({ name, value }) => {
    cookies.set(name, value, options);
    return cookies.serialize(name, value, options);
  });
}

export function clearSessionCookie(cookies: Cookies): void {
  for (const { name } of cookies.getAll()) {
    if (isChunkLike(name, SESSION_COOKIE)) cookies.delete(name, cookieOptions());
  }
}
