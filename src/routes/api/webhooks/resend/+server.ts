import { succeeded } from '$lib/schemas';
import type { Access } from '$lib/server/http/access';
import { endpoint } from '$lib/server/http/endpoint';
import { takeResendReport } from '$lib/server/messaging/resend';

export const _access: Access = 'anyone';

export const POST = endpoint(
  { summary: 'Take a signed delivery report from Resend', answer: succeeded },
  async ({ request }) => {
    await takeResendReport(request);
    return { success: true };
  },
);
