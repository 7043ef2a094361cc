import { succeeded } from '$lib/schemas';
import type { Access } from '$lib/server/http/access';
import { endpoint } from '$lib/server/http/endpoint';
import { requestCode } from '$lib/server/sign-in/code';
import { identifier } from '$lib/server/sign-in/identifier';
import { z } from 'zod';

export const _access: Access = 'anyone';

export const POST = endpoint(
  { summary: 'Send a six-digit code', body: z.object({ identifier }), answer: succeeded },
  async (event, { body }) => {
    await requestCode(event, body.identifier);
    return { success: true };
  },
);
