import { building } from '$app/environment';
import { isCalledByTools } from '$lib/links/provider';
import { Problem } from '$lib/problems';
import { startChores } from '$lib/server/chores';
import { admitAtOnce } from '$lib/server/gate/express';
import { frameRequest } from '$lib/server/http/frame';
import { passLanguageOn, speakLanguage, takeWordsFromRequests } from '$lib/server/languages/pages';
import { startWorker } from '$lib/server/messaging/worker';
import { startCaller } from '$lib/server/outbound/worker';
import { authoriseAtOnce } from '$lib/server/provider/authorise';
import { enforceAccess } from '$lib/server/sessions/enforce-access';
import { resumeSession } from '$lib/server/sessions/resume';
import { settings } from '$lib/server/settings';
import { requireMigrated, untilMigrated } from '$lib/server/supabase/migrations';
import type { Handle, HandleServerError, ServerInit } from '@sveltejs/kit';
import { sequence } from '@sveltejs/kit/hooks';

takeWordsFromRequests();

export const init: ServerInit = () => {
  if (building) return;
  settings();
  const stops: (() => Promise<void>)[] = [];
  void untilMigrated().then(() => {
    stops.push(startWorker(), startCaller(), startChores());
    globalThis.lanyardExpressLane = admitAtOnce;
  });
  process.once('sveltekit:shutdown', () => Promise.all(stops.map((stop) => stop())));
};

const authoriseFirst: Handle = async ({ event, resolve }) =>
  (await authoriseAtOnce(event)) ?? resolve(event);

// What a tool sends as a bearer token is the provider's to judge, and a cookie is nothing to it.
const resumeUnlessTool: Handle = (input) =>
  isCalledByTools(input.event.url) ? input.resolve(input.event) : resumeSession(input);

// Kit lists every preloaded file in a Link header, which overflows the buffers of stock nginx.
const dropLinkHeader: Handle = async ({ event, resolve }) => {
  const response = await resolve(event);
  response.headers.delete('link');
  return response;
};

export const handle: Handle = sequence(
  frameRequest,
  requireMigrated,
  authoriseFirst,
  resumeUnlessTool,
  enforceAccess,
  speakLanguage,
  dropLinkHeader,
);

export const handleFetch = passLanguageOn;

export const handleError: HandleServerError = ({ error, event, status }) => {
  if (status >= 500) event.locals.log.error({ err: error }, 'unexpected');
  const { body } = new Problem(status >= 500 ? 'unexpected' : 'not_found');
  return { ...body, message: body.error };
};
