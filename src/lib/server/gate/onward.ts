import { directionOf } from '$lib/text/direction';
import { currentLanguage, m } from '$lib/words';
import { text, type RequestEvent } from '@sveltejs/kit';
import { settings } from '../settings';

/** Over plain http, browsers send no Sec-Fetch-Site. */
export function comesFromOurPage({ request: { headers } }: RequestEvent): boolean {
  return (
    headers.get('sec-fetch-site') === 'same-origin' ||
    URL.parse(headers.get('referer') ?? '')?.origin === settings().ORIGIN
  );
}

/**
 * Sends the browser on to a tool. Our pages' `form-action` also binds every redirect that follows a
 * form, so where one may have led here, the way to another host starts afresh from a page.
 */
export function sendOn(event: RequestEvent, to: string): Response {
  if (new URL(to).origin === settings().ORIGIN || !comesFromOurPage(event)) {
    // Not thrown, which from a hook would skip the security headers.
    return new Response(null, { status: 303, headers: { location: to } });
  }
  const page = `<!doctype html>
<html lang="${currentLanguage()}" dir="${directionOf(currentLanguage())}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${m.tool_opening()}</title>
<p>${m.tool_signed_in()} <a href="${to.replaceAll('"', '%22')}">${m.tool_open()}</a></p>
</html>`;
  return text(page, {
    headers: { 'content-type': 'text/html; charset=utf-8', refresh: `0; url=${to}` },
  });
}
