import { succeeded } from '$lib/schemas';
import type { Access } from '$lib/server/http/access';
import { endpoint } from '$lib/server/http/endpoint';
import { claimQrLogin, qrToken } from '$lib/server/qr-login/computer';
import { z } from 'zod';

export const _access: Access = 'anyone';

export const POST = endpoint(
  {
    summary: 'Get the session cookie of an approved QR login, once',
    body: z.object({ token: qrToken }),
    answer: succeeded,
  },
  async (event, { body }) => {
    await claimQrLogin(event, body.token);
    return { success: true };
  },
);
