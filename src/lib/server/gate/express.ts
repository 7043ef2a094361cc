/**
 * The gate's usual answer, given before a request reaches SvelteKit, whose handling would cost as much
 * again. It only ever says yes, by the route's own rules and the same live look-up. Anything else, such
 * as a refusal or a token to renew, is left to the route.
 */
import { LRUCache } from 'lru-cache';
import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { identifyRawClient } from '../http/client';
import { securityHeaders } from '../http/frame';
import { parseQuery } from '../http/input';
import { readSessionCookie } from '../sessions/cookie';
import { lookUpSession } from '../sessions/look-up';
import { verifyUnlessRunningOut, type Claims } from '../sessions/tokens';
import { settings } from '../settings';
import { toolsOwnCredentials } from './credentials';
import { readPass } from './pass';
import { gateQuestion, identityHeaders, mayPass, refuseSlips, type Question } from './verdict';

/** A proxy asks the same few over and over. */
const questions = new LRUCache<string, Question>({
  max: 1000,
  memoMethod(path) {
    const url = new URL(path, settings().ORIGIN);
    refuseSlips(url);
    return parseQuery(gateQuestion, url);
  },
});

async function nameSession({
  headers,
}: IncomingMessage): Promise<Pick<Claims, 'session_id' | 'sub'> | null> {
  const pairs = headers.cookie?.split(/; */) ?? [];
  const cookies = {
    get: (name: string) =>
      pairs.find((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1),
  };
  const tokens = await readSessionCookie(cookies);
  if (!tokens) return readPass(cookies, headers['x-forwarded-host']);
  return verifyUnlessRunningOut(tokens.accessToken);
}

/** The headers of a 200, or null. */
export async function admitAtOnce(
  request: IncomingMessage,
): Promise<Record<string, string> | null> {
  const { authorization, cookie, 'x-forwarded-method': method } = request.headers;
  if (authorization || method === 'OPTIONS') return null;
  const question = questions.memo(request.url ?? '');
  const named = await nameSession(request);
  const session = named && (await lookUpSession(named, identifyRawClient(request)));
  if (!session?.company || !mayPass(session, question)) return null;
  return {
    ...securityHeaders(),
    ...identityHeaders(session),
    ...(await toolsOwnCredentials(cookie)),
    'x-request-id': randomUUID(),
  };
}
