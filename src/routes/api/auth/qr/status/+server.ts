import type { Access } from '$lib/server/http/access';
import { endpoint } from '$lib/server/http/endpoint';
import { checkQrLogin, qrLoginStatus, qrToken } from '$lib/server/qr-login/computer';
import { z } from 'zod';

export const _access: Access = 'anyone';

export const GET = endpoint(
  {
    summary: 'How far a QR login has got',
    query: z.object({ token: qrToken }),
    answer: qrLoginStatus,
  },
  (event, { query }) => checkQrLogin(event, query.token),
);
