import { succeeded } from '$lib/schemas';
import type { Access } from '$lib/server/http/access';
import { endpoint } from '$lib/server/http/endpoint';
import { signOut } from '$lib/server/sessions/sign-out';

export const _access: Access = 'signed-in';

export const POST = endpoint(
  { summary: 'Sign this device out', answer: succeeded },
  async (event) => {
    await signOut(event);
    return { success: true };
  },
);
