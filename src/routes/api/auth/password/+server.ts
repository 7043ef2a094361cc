import { succeeded } from '$lib/schemas';
import type { Access } from '$lib/server/http/access';
import { endpoint } from '$lib/server/http/endpoint';
import { sessionOf } from '$lib/server/sessions/session';
import { setPassword } from '$lib/server/sign-in/password';
import { z } from 'zod';

export const _access: Access = 'signed-in';

export const POST = endpoint(
  {
    summary: 'Set your own password, within 10 minutes of proving who you are',
    body: z.object({ password: z.string() }),
    answer: succeeded,
  },
  async (event, { body }) => {
    await setPassword(sessionOf(event), body.password);
    return { success: true };
  },
);
