/** Supabase's tokens: checking that one is genuine, and exchanging one that is running out. */
import type { AuthError, Session as AuthSession } from '@supabase/supabase-js';
import { decodeJwt } from 'jose';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { auth, type Chunk, type Db } from '../supabase/clients';
import { throwIfOutage } from '../supabase/results';

export interface Tokens {
  accessToken: string;
  refreshToken: string;
}

const claimsSchema = z.object({ sub: z.guid(), session_id: z.guid(), exp: z.number() });
export type Claims = z.output<typeof claimsSchema>;

/** A session that Auth has just handed to this server. */
export interface Grant {
  tokens: Tokens;
  claims: Claims;
  chunks: Chunk[];
}

/**
 * Tokens whose signature has been checked, which under HS256 costs a call to Auth. This delays no
 * revocation: whether the session is live is asked anew on every request.
 */
const genuine = new LRUCache<string, Claims>({ max: 20_000 });

/** A page's parallel requests share one refresh, and stragglers get its result. */
const refreshes = new LRUCache<string, Promise<Grant | null>>({ max: 5000, ttl: 5000 });

function decode(accessToken: string): Claims | null {
  try {
    return claimsSchema.parse(decodeJwt(accessToken));
  } catch {
    return null;
  }
}

/** Asks Auth for a session, by any means. With no grant, `error` says why. */
export async function askForGrant(
  address: string | null,
  ask: (
    client: Db['auth'],
  ) => Promise<{ data: { session: AuthSession | null }; error: AuthError | null }>,
): Promise<{ grant: Grant | null; error: AuthError | null }> {
  let chunks: Chunk[] = [];
  const { data, error } = await ask(auth(address, (written) => (chunks = written)));
  if (!data.session) return { grant: null, error };

  const { access_token: accessToken, refresh_token: refreshToken } = data.session;
  const claims = claimsSchema.parse(decodeJwt(accessToken));
  genuine.set(accessToken, claims);
  return { grant: { tokens: { accessToken, refreshToken }, claims, chunks }, error };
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

/** For a short cut, which leaves renewing to the long way. */
export async function verifyUnlessRunningOut(accessToken: string): Promise<Claims | null> {
  return isRunningOut(accessToken) ? null : verifyAccessToken(accessToken);
}

async function askForTokens(refresh_token: string, address: string | null): Promise<Grant | null> {
  const { grant, error } = await askForGrant(address, (client) =>
    client.refreshSession({ refresh_token }),
  );
  throwIfOutage(error);
  return grant;
}

/** New tokens, or null if Auth no longer honours this one. An outage throws instead. */
export function refreshTokens(refreshToken: string, address: string | null): Promise<Grant | null> {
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
