import type { Access } from '$lib/server/http/access';
import { endpoint } from '$lib/server/http/endpoint';
import { invitationQr } from '$lib/server/invitations/manage';
import { memberOf } from '$lib/server/sessions/session';
import { z } from 'zod';
import type { RequestEvent } from './$types';

export const _access: Access = 'users:manage';

export const GET = endpoint(
  { summary: "An invitation's QR code, as a PNG", answer: z.object({ qrDataUrl: z.string() }) },
  async (event: RequestEvent) => ({
    qrDataUrl: await invitationQr(memberOf(event), event.params.id),
  }),
);
