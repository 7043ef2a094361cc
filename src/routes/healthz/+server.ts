import type { Access } from '$lib/server/http/access';
import { endpoint } from '$lib/server/http/endpoint';
import { serviceDb } from '$lib/server/supabase/clients';
import { run } from '$lib/server/supabase/results';
import { z } from 'zod';

export const _access: Access = 'anyone';

export const GET = endpoint(
  {
    summary: 'Whether this copy can reach its database, and the address that it sees you at',
    answer: z.object({ ready: z.boolean(), address: z.string().nullable() }),
  },
  async ({ locals }) => {
    await run(serviceDb().rpc('look_up_sessions', { requests: [] }));
    return { ready: true, address: locals.client.address };
  },
);
