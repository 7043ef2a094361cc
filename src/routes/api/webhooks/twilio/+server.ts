import { succeeded } from '$lib/schemas';
import type { Access } from '$lib/server/http/access';
import { endpoint } from '$lib/server/http/endpoint';
import { takeTwilioReport } from '$lib/server/messaging/twilio';

export const _access: Access = 'anyone';

export const POST = endpoint(
  { summary: 'Take a signed delivery report from Twilio', answer: succeeded },
  async ({ request, url }) => {
    await takeTwilioReport(request, url);
    return { success: true };
  },
);
