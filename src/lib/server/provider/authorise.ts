/** A browser that a tool has sent to be signed in. The request travels in `next`, and is not stored. */
import { ENDPOINTS } from '$lib/links/provider';
import { withReturn } from '$lib/links/return-path';
import { Problem } from '$lib/problems';
import { m } from '$lib/words';
import { redirect, type RequestEvent } from '@sveltejs/kit';
import { LRUCache } from 'lru-cache';
import { comesFromOurPage, sendOn } from '../gate/onward';
import { rememberCompany } from '../http/cookies';
import { hashToken } from '../secrets';
import { readSessionCookie } from '../sessions/cookie';
import { memberOf, type Session } from '../sessions/session';
import { verifyUnlessRunningOut } from '../sessions/tokens';
import { serviceDb } from '../supabase/clients';
import { run } from '../supabase/results';
import { CLOSED } from './configuration';
import { consult, toResponse, type Outcome } from './engine';
import { lookUp, type Tool } from './facts';
import { explainFault, showNotice, turnAway, whoIsHere } from './notices';

/** Names the session that was there when a tool asked for a new sign-in. Any other one is newer. */
const REPLACING = 'lanyard_replacing';

/** Each tool as it was last read. A code is stored only if that is still how it is. */
const lastRead = new LRUCache<string, Tool>({ max: 1000 });

const markOf = (session: Session | null): string => hashToken(session?.id ?? '').slice(0, 12);
const pathWith = (query: URLSearchParams): string => `${ENDPOINTS.authorization}?${query}`;
const promptsIn = (query: URLSearchParams): string[] => query.get('prompt')?.split(' ') ?? [];

/**
 * The tool's request, less any demand for a new sign-in that has been met. Whoever forges the mark
 * could as well delete the demand: what a tool relies on is `auth_time`.
 */
function openDemands({ url, locals: { session } }: RequestEvent): URLSearchParams {
  const query = new URLSearchParams(url.search);
  const replacing = query.get(REPLACING);
  query.delete(REPLACING);
  if (session && replacing && replacing !== markOf(session)) {
    const others = promptsIn(query).filter((prompt) => prompt !== 'login');
    for (const name of ['max_age', 'prompt']) query.delete(name);
    if (others.length > 0) query.set('prompt', others.join(' '));
  }
  return query;
}

function wayBack(query: URLSearchParams, session: Session | null): string {
  const wantsFresh = query.has('max_age') || promptsIn(query).includes('login');
  return pathWith(query) + (wantsFresh ? `&${REPLACING}=${markOf(session)}` : '');
}

function askToSignIn(event: RequestEvent, tool: Tool, next: string): Promise<Response> {
  const { session, halfSession } = event.locals;
  if (halfSession) redirect(303, withReturn('/auth/second-factor', next));
  if (!session) {
    rememberCompany(event.cookies, tool.company_id);
    redirect(303, withReturn('/auth', next));
  }
  if (!session.company) redirect(303, withReturn('/auth/company', next));
  // That page offers only what a person proves for themselves: no card, QR or let-in code.
  if (session.provedAt && session.method !== 'let_in') {
    redirect(303, withReturn('/auth?again', next));
  }
  return showNotice(event, 200, {
    title: m.tool_asks_again(),
    lines: [whoIsHere(session)],
    company: session.company.id,
    signOut: { label: m.sign_in_again(), next, isMain: true },
  });
}

/** This call is what decides, whatever the library was told. */
async function storeCode(
  { locals }: RequestEvent,
  session: string | undefined,
  { tool, issued }: Outcome,
): Promise<boolean> {
  if (!session || !tool || issued.length === 0) return false;
  return run(
    serviceDb().rpc('issue_tool_code', {
      session,
      seen: { ...locals.client },
      client: tool.client_id,
      revision: tool.revision,
      issued,
    }),
  );
}

function backToTool(event: RequestEvent, { context }: Outcome): Response {
  const location = context.response.get('location');
  return location ? sendOn(event, location) : toResponse(context);
}

/**
 * Nearly everybody who comes may go in, and supposing so saves reading anything first, even their
 * session. It only ever says yes. Null leaves the request to `authorise`.
 */
export async function authoriseAtOnce(event: RequestEvent): Promise<Response | null> {
  const { url, request, cookies } = event;
  if (url.pathname !== ENDPOINTS.authorization || request.method !== 'GET') return null;
  // A bearer token outranks the cookie, and the page that leads on needs the person's language.
  if (request.headers.has('authorization') || comesFromOurPage(event)) return null;
  const tool = lastRead.get(url.searchParams.get('client_id') ?? '');
  const tokens = tool && (await readSessionCookie(cookies));
  const claims = tokens && (await verifyUnlessRunningOut(tokens.accessToken));
  if (!claims) return null;

  const visitor = { user_id: claims.sub, may_open: true };
  const hoped = await consult({ tool, visitor, token: null }, { path: pathWith(url.searchParams) });
  return (await storeCode(event, claims.session_id, hoped)) ? backToTool(event, hoped) : null;
}

export async function authorise(event: RequestEvent): Promise<Response> {
  const { session } = event.locals;
  const query = openDemands(event);
  const clientId = query.get('client_id') ?? '';
  const facts = await lookUp({ clientId, session: session?.id });
  const { tool } = facts;
  lastRead.set(clientId, tool ?? undefined);
  const outcome = await consult(facts, { path: pathWith(query) });

  const fault = explainFault(outcome.context);
  if (fault || !tool) {
    return showNotice(event, 400, { title: m.tool_cannot_sign_in(), lines: fault ?? [] });
  }
  const prompt = outcome.context.oidc.entities.Interaction?.prompt.name;
  if (prompt === CLOSED) return turnAway(event, memberOf(event), tool, wayBack(query, session));
  // Finishing half a sign-in that was begun earlier is no new one.
  if (prompt)
    return askToSignIn(event, tool, wayBack(query, session ?? event.locals.halfSession ?? null));
  if (outcome.issued.length > 0 && !(await storeCode(event, session?.id, outcome))) {
    // Something changed between the two calls.
    throw new Problem('unavailable');
  }
  return backToTool(event, outcome);
}
