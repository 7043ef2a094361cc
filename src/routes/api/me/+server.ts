import type { Access } from '$lib/server/http/access';
import { endpoint } from '$lib/server/http/endpoint';
import { sessionFacts, sessionOf } from '$lib/server/sessions/session';
import { z } from 'zod';

export const _access: Access = 'signed-in';

export const GET = endpoint(
  {
    summary: 'Who is signed in, and what they hold',
    answer: sessionFacts
      .pick({ user: true, company: true, roles: true, modules: true, permissions: true })
      .extend({ employeeId: z.string().nullable().default(null) }),
  },
  async (event) => sessionOf(event),
);
