import type { Access } from '$lib/server/http/access';
import { signOut } from '$lib/server/sessions/sign-out';
import { redirect } from '@sveltejs/kit';
import type { RequestHandler } from './$types';

export const _access: Access = 'anyone';

export const POST: RequestHandler = async (event) => {
  await signOut(event);
  redirect(303, '/auth');
};
