import type { Cookies } from '@sveltejs/kit';
import { settings } from '../settings';

type Options = Parameters<Cookies['set']>[2];

/** Kit's default would mark cookies Secure on a plain-http LAN too, where phones then drop them. */
export function cookieOptions(options: Partial<Options> = {}): Options {
  const secure = settings().ORIGIN.startsWith('https:');
  return { path: '/', httpOnly: true, sameSite: 'lax', secure, ...options };
}
