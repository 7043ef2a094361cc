/** Supabase's tokens: checking that one is genuine, and exchanging one that is running out. */
import type { Session as AuthSession } from '@supabase/supabase-js';
import { decodeJwt } from 'jose';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { auth } from '../supabase/clients';
import { throwIfOutage } from '../supabase/results';

export interface Tokens {
  accessToken: string;
  refreshToken: string;
}

const claimsSchema = z.object({ sub: z.guid(), session_id: z.guid(), exp: z.number() });
export type Claims = z.output<typeof claimsSchema>;

/**
 * Tokens whose signature has been checked, which under HS256 costs a call to Auth. This delays no
 * revocation: whether the session is live is asked anew on every request.
 */
const genuine = new LRUCache<string, Claims>({ max: 20_000 });

/** A page's parallel requests share one refresh, and stragglers get its result. */
const refreshes = new LRUCache<string, Promise<Tokens | null>>({ max: 5000, ttl: 5000 });

function decode(accessToken: string): Claims | null {
  try {
    return claimsSchema.parse(decodeJwt(accessToken));
  } catch {
    return null;
  }
}

/** The tokens of a session that Auth has just handed to this server, and their claims. */
export function trust(session: AuthSession): Tokens & { claims: Claims } {
  const claims = claimsSchema.parse(decodeJwt(session.access_token));
  genuine.set(session.access_token, claims);
  return { accessToken: session.access_token, refreshToken: session.refresh_token, claims };
}

/** True shortly before the end too, so that a token does not run out halfway through a request. */
export function isRunningOut(accessToken: string): boolean {
  const claims = genuine.get(accessToken) ?? decode(accessToken);
  return claims !== null && claims.exp * 1000 < Date.now() + 30_000;
}

/** The claims of a genuine token that has not expired, else null. */
export async function verifyAccessToken(accessToken: string): Promise<Claims | null> {
  const known = genuine.get(accessToken);
  const claims = known ?? decode(accessToken);
  if (!claims || claims.exp * 1000 <= Date.now()) return null;
  if (known) return known;

  // It throws, instead of returning an error, for a token with a nonsensical header.
  const verdict = await auth()
    .getClaims(accessToken)
    .catch(() => null);
  throwIfOutage(verdict?.error ?? null);
  if (!verdict?.data) return null;
  genuine.set(accessToken, claims);
  return claims;
}

async function askForTokens(refreshToken: string, address: string | null): Promise<Tokens | null> {
  const { data, error } = await auth(address).refreshSession({ refresh_token: refreshToken });
  throwIfOutage(error);
  return data.session && trust(data.session);
}

/** New tokens, or null if Auth no longer honours this one. An outage throws instead. */
export function refreshTokens(
  refreshToken: string,
  address: string | null,
): Promise<Tokens | null> {
  let refresh = refreshes.get(refreshToken);
  if (!refresh) {
    refresh = askForTokens(refreshToken, address);
    refreshes.set(refreshToken, refresh);
    refresh.catch(() => refreshes.delete(refreshToken));
  }
  return refresh;
}

/** Ends one session at Auth. Failing is harmless, since no token counts without our own row. */
export async function discardAtAuth(accessToken: string): Promise<void> {
  await auth().admin.signOut(accessToken, 'local');
}
